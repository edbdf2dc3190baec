import { type Brancher, sequence } from './brancher.js';
import { approach } from './completion.js';
import type { Problem } from './problem.js';
import { never } from './restarts.js';
import type { Searcher } from './searcher.js';
import { Outcome } from './tree-search.js';

/** Searches exactly as the model's annotations say. */
export function* plannedSearch(searcher: Searcher): Generator<void, void> {
  const { board, problem } = searcher;
  const restarts = problem.plan.restarts ?? never;
  const planned = sequence(searcher.byAnnotation, searcher.byActivity, searcher.completion);
  const warm = sequence(warmStart(problem), planned);
  for (let run = 0; yield* searcher.restart();) {
    const outcome = yield* searcher.dive(board.best ? planned : warm, Math.max(1, restarts(run)));
    if (outcome === Outcome.Exhausted) return board.close();
    if (outcome === Outcome.Solved) searcher.publish('annotation');
    else run++;
    yield;
  }
}

/** Gives each hinted variable its value, for as long as that is possible. */
export function warmStart({ engine, plan }: Problem): Brancher {
  const { domains } = engine;
  const cursor = domains.trail.newCell(0);
  return {
    decide(): boolean {
      for (let at = domains.trail.get(cursor); at < plan.warmStart.length; domains.trail.set(cursor, ++at)) {
        const { variable, value } = plan.warmStart[at];
        if (domains.isFixed(variable) || value < domains.min(variable) || value > domains.max(variable)) continue;
        approach(engine, variable, value);
        return true;
      }
      return false;
    },
  };
}
