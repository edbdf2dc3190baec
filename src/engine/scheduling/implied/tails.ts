import { neg, type Var } from '../../core/types.js';
import { longestPaths } from '../model/paths.js';
import type { Schedule } from '../model/schedule.js';
import type { Task } from '../model/task.js';

/** How long after a task's end the objective is at least, by the precedences; minus infinity if they do not say. */
export type Tails = (task: Task) => number;

export function tailsBefore({ engine: { domains, precedences }, alternatives }: Schedule, objective: Var): Tails {
  const lengths = longestPaths(precedences, neg(objective), 20 * precedences.edgeCount);
  const toObjective = (x: Var): number => lengths.get(neg(x)) ?? -Infinity;
  return ({ interval: { presence, start, duration } }) => {
    // A mode's precedences are on the duration of the whole, which it equals when present.
    const whole = alternatives.get(start);
    const isMode = whole?.modes.some((mode) => mode.presence === presence && mode.duration === duration);
    let tail = toObjective(start) - domains.max(duration);
    precedences.forEachSuccessor(start, (to, length, gap) => {
      if (gap === (isMode ? whole?.duration : duration))
        tail = Math.max(tail, length - domains.min(gap) + toObjective(to));
    });
    return tail;
  };
}
