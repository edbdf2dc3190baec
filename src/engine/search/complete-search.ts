import type { Strategy } from './portfolio.js';
import type { Searcher } from './searcher.js';

/** Events that a trail may hold beyond a few for each variable: about 100 MB. */
const LONG_TRAIL = 1_500_000;
/** On a large model with a gap of more than this, turns are cut to a share. */
const HOPELESS_GAP = 0.06;
const HOPELESS_SHARE = 0.2;

/** Runs a search that ends by closing the board, a turn at a time. Others may send it back to the root in between. */
export class CompleteSearch implements Strategy {
  private readonly steps: Generator<void, void>;
  private turnsToSkip = 0;
  private nextSkip = 64;

  constructor(
    private readonly searcher: Searcher,
    search: (searcher: Searcher) => Generator<void, void>,
    /** Whether a neighbourhood search can carry on without it. */
    private readonly canRest: boolean,
    /** Whether the model is too large for a proof unless the bound is near. */
    private readonly isLarge: boolean,
  ) {
    this.steps = search(searcher);
  }

  *turn(work: number): Generator<void, boolean> {
    const { board, tree } = this.searcher;
    const { engine } = tree;
    if (this.turnsToSkip-- > 0) return true;
    const isHopeless = this.canRest && this.isLarge && board.cost - board.bound > HOPELESS_GAP * Math.abs(board.cost);
    for (
      const until = engine.work + (isHopeless ? HOPELESS_SHARE : 1) * work;
      engine.work <= until && !board.isClosed;
      yield
    )
      this.steps.next();

    // With thousands of tasks each decision moves most of the others, and a dive would fill the memory before it ends.
    if (board.best && engine.domains.trail.size > LONG_TRAIL + 4 * engine.domains.count && this.canRest) {
      tree.restart();
      this.turnsToSkip = this.nextSkip *= 4;
    }
    return true;
  }
}
