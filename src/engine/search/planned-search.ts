import { sequence } from './brancher.js';
import { never } from './restarts.js';
import type { Searcher } from './searcher.js';
import { Outcome } from './tree-search.js';

/** Searches exactly as the model's annotations say. */
export function* plannedSearch(searcher: Searcher): Generator<void, void> {
  const { problem } = searcher;
  const restarts = problem.plan.restarts ?? never;
  const planned = sequence(searcher.followingPlan(Infinity), searcher.byActivity, searcher.completion);
  for (let run = 0; yield* searcher.restart();) {
    if ((yield* searcher.run(planned, Math.max(1, restarts(run)), 'annotation')) !== Outcome.Solved) run++;
  }
}
