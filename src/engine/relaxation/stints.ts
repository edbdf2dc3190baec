import type { Strategy } from '../search/portfolio.js';
import type { Searcher } from '../search/searcher.js';

/** What a search asks for as it ends a stint. */
export interface Bid {
  /** Its work, for each step that others take on the engine. */
  readonly share: number;
  /** It waits until this much is due to it. */
  readonly work: number;
}

/** A search that yields a bid between stints, and nothing when it only pauses. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type
export type Stints = Generator<Bid | void, void>;

/** Runs a search in few and long stints, since it shares its engine and so loses its place after each. */
export class Stinted implements Strategy {
  spent = 0;
  private bid: Bid = { share: 1, work: 0 };
  private credit = 0;
  /** The engine's work at the end of the last turn. */
  private mark = 0;

  constructor(
    private readonly searcher: Searcher,
    private readonly stints: Stints,
  ) {}

  *turn(): Generator<void, boolean> {
    const { tree, board } = this.searcher;
    const { engine } = tree;
    this.credit += this.bid.share * (engine.work - this.mark);
    while (this.credit >= this.bid.work && !board.isClosed) {
      const { work } = engine;
      let step = this.stints.next();
      for (; !step.done && !step.value; step = this.stints.next()) yield;
      if (engine.work > work) tree.restart();
      this.spent += engine.work - work;
      if (!step.value) return false;
      this.credit -= engine.work - work;
      // What it saved up at a higher share is not to be spent on a search that has since proved poor. Without a
      // solution there is no gap to judge it by.
      if (this.credit > 0 && board.best) this.credit *= Math.min(1, step.value.share / this.bid.share);
      this.bid = step.value;
    }
    this.mark = engine.work;
    return true;
  }
}
