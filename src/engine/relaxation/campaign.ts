import type { Engine } from '../core/engine.js';
import type { Searcher } from '../search/searcher.js';
import { Outcome } from '../search/tree-search.js';
import { BranchAndCut } from './branch-and-cut.js';
import { Coverage } from './coverage.js';
import { Separation } from './cuts/separation.js';
import type { Relaxation } from './relaxation.js';
import { Status } from './simplex/dual-simplex.js';
import type { Bid, Stints } from './stints.js';

const LEAST_SHARE = 0.04;
const GREATEST_SHARE = 6;
/** Once the root is solved, cuts and a dive get their chance, however weak the bound. */
const TRIAL_SHARE = 1;
const GROWTH = 1.5;
const DIVE_CONFLICTS = 20;
const FEW_CONFLICTS = 3;
/** A conflict that only the relaxation sees is taken to be worth this many others. */
const CONFLICT_WORTH = 10;
/** Cuts go on while a few rounds close this share of the gap, and stay if all rounds closed the larger one. */
const CUT_ROUNDS = 3;
const CUT_PROGRESS = 0.02;
const CUT_WORTH = 0.1;

/** Decides what to do with the relaxation, and bids for as much work as that seems to be worth. */
export class Campaign {
  private readonly engine: Engine;
  private readonly search: BranchAndCut;
  /** The work of the next stint. */
  private length: number;
  /** How often it has found a solution lately. */
  private luck = 0;
  /** Cuts are tried while the gap is below this. */
  private gapForCuts = Infinity;

  constructor(
    private readonly searcher: Searcher,
    private readonly relaxation: Relaxation,
    /** The bound that was known without it. */
    private readonly baseline: number,
  ) {
    this.engine = relaxation.engine;
    this.search = new BranchAndCut(searcher, relaxation);
    this.length = 2 * Math.max(searcher.tuning.headStart, searcher.tuning.firstRound);
  }

  *run(): Stints {
    const { search } = this;
    while ((yield* search.solveRoot(this.length)) === Status.Unfinished) yield this.bid(this.worthOfBound(), 0);
    yield this.bid(Math.max(TRIAL_SHARE, this.worthOfBound()), 0);
    if (this.promise > 0.5) yield* this.dive();
    const separation = new Separation(this.relaxation);
    for (let round = 0; ; round++, this.length *= GROWTH) {
      yield* this.cut(separation);
      const worthOfBound = this.worthOfBound() / (1 + round * (this.promise > 0.95 ? 0.2 : 2));
      this.luck /= 2;
      yield* this.dive();
      if (round === 0) yield this.bid(worthOfBound + this.luck, this.length);
      const worthOfTree = yield* this.prove();
      yield this.bid(Math.max(worthOfBound, worthOfTree, this.luck), this.length);
    }
  }

  private get cost(): number {
    return this.engine.domains.max(this.relaxation.objective) + 1;
  }

  private get gap(): number {
    return this.cost - this.relaxation.bound;
  }

  /** The share of the gap that the relaxation closes. */
  private get promise(): number {
    return Math.max(0, Math.min(1, (this.relaxation.bound - this.baseline) / (this.cost - this.baseline)));
  }

  private worthOfBound(): number {
    return Math.min(5 * this.promise, 0.5) + GREATEST_SHARE * this.promise ** 4;
  }

  private bid(worth: number, work: number): Bid {
    return { share: Math.min(GREATEST_SHARE, LEAST_SHARE + worth), work };
  }

  /** Cuts that close little of the gap would only slow the search, so they go again. */
  private *cut(separation: Separation): Generator<void, void> {
    const { search, relaxation, engine, length } = this;
    const { count } = relaxation.programme.rows;
    const until = engine.work + length;
    if ((yield* search.solveRoot(length)) !== Status.Optimal || this.gap >= this.gapForCuts) return;
    const gaps: number[] = [];
    do {
      gaps.push(this.gap);
      relaxation.dropRows(CUT_ROUNDS);
      if (!(yield* separation.round(length / 8)) || (yield* search.solveRoot(length)) !== Status.Optimal) break;
    } while (engine.work < until && this.gap < (1 - CUT_PROGRESS) * (gaps.at(-CUT_ROUNDS) ?? Infinity));
    if (this.gap < (1 - CUT_WORTH) * gaps[0]) return;
    this.gapForCuts = gaps[0] / 2;
    relaxation.withdrawRowsFrom(count);
    yield* search.solveRoot(length);
  }

  private *dive(): Generator<void, void> {
    const { engine, search } = this;
    const { tree } = this.searcher;
    if ((yield* search.solveRoot(this.length)) === undefined) return;
    const [lastWork, lastConflict] = [engine.work + this.length, tree.conflicts + DIVE_CONFLICTS];
    this.note(yield* search.run(true, () => engine.work > lastWork || tree.conflicts > lastConflict));
  }

  /** Searches for a stint, or longer if the end seems near. Returns the share that more of it would deserve. */
  private *prove(): Generator<void, number> {
    const { engine, search, length } = this;
    const { tree } = this.searcher;
    const { work } = engine;
    const { failures } = search.pruner;
    const { conflicts } = tree;
    // A search that the relaxation does not prune is the ordinary one, only slower.
    const ownShare = (): number => (search.pruner.failures - failures) / (tree.conflicts - conflicts + FEW_CONFLICTS);
    let covered = 0;
    while (engine.work < work + length && (yield* search.solveRoot(length)) !== undefined) {
      const coverage = new Coverage(tree);
      this.note(
        yield* search.run(
          false,
          () => engine.work > work + length * (1 + Math.min(3, 10 * coverage.update() * ownShare())),
        ),
      );
      covered = Math.max(covered, coverage.update());
    }
    const rate = ((search.pruner.failures - failures) * work) / (1 + conflicts) / (1 + engine.work - work);
    return Math.max(30 * covered * ownShare(), Math.min(1, CONFLICT_WORTH * rate));
  }

  private note(outcome: Outcome): void {
    if (outcome === Outcome.Exhausted) this.searcher.board.close();
    if (outcome === Outcome.Solved) this.luck = Math.min(2, this.luck + 0.5);
  }
}
