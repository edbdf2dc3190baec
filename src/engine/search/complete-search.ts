import type { Strategy } from './portfolio.js';
import type { Searcher } from './searcher.js';

/** Runs a search that ends by closing the board, a turn at a time. Others may send it back to the root in between. */
export class CompleteSearch implements Strategy {
  private readonly steps: Generator<void, void>;

  constructor(
    private readonly searcher: Searcher,
    search: (searcher: Searcher) => Generator<void, void>,
  ) {
    this.steps = search(searcher);
  }

  *turn(work: number): Generator<void, boolean> {
    const { searcher } = this;
    const { engine } = searcher.problem;
    for (const until = engine.work + work; engine.work <= until && !searcher.board.isClosed; yield) this.steps.next();
    return true;
  }
}
