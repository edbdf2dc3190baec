import { TRUE, type Var } from '../core/types.js';
import type { Brancher } from './brancher.js';
import { approach } from './completion.js';
import type { Guide } from './guide.js';
import type { Problem } from './problem.js';

/** Takes the tasks in the guide's order and modes, and starts each as early as it can. */
export function listScheduling({ engine, schedule }: Problem, guide: Guide): Brancher {
  const { domains } = engine;
  const { trail } = domains;
  const tasks = schedule.resources.flatMap(({ activities }) => activities.map(({ task }) => task));
  const presences = [...new Set(tasks.map(({ presence }) => presence))].filter((presence) => presence !== TRUE);
  const starts: Var[] = [...new Set(tasks.map(({ interval }) => interval.start))];
  const cursor = trail.newCell(0);
  return {
    decide(): boolean {
      for (let at = trail.get(cursor); at < presences.length + starts.length; at++) {
        if (at === presences.length) {
          starts.sort((a, b) => guide.valueOf(a) - guide.valueOf(b));
          engine.steps += 20 * starts.length;
        }
        const x = at < presences.length ? domains.literals.variable[presences[at]] : starts[at - presences.length];
        if (domains.isFixed(x)) continue;
        trail.set(cursor, at);
        approach(engine, x, at < presences.length ? guide.valueOf(x) : -Infinity);
        return true;
      }
      return false;
    },
  };
}
