import { sequence } from './brancher.js';
import { luby } from './restarts.js';
import type { Searcher } from './searcher.js';
import { Outcome } from './tree-search.js';

/** Complete search that follows the conflicts, with restarts. */
export function* freeSearch(searcher: Searcher): Generator<void, void> {
  const { tree, board } = searcher;
  const restarts = luby(searcher.tuning.restartScale);
  const free = sequence(searcher.byActivity, searcher.completion);
  const planned = sequence(searcher.byAnnotation, free);
  for (let run = 0; yield* searcher.restart();) {
    const outcome = yield* tree.dive(!board.best && run % 2 === 0 ? planned : free, restarts(run));
    if (outcome === Outcome.Exhausted) return board.close();
    if (outcome === Outcome.Solved) searcher.publish('search');
    else run++;
    yield;
  }
}
