import type { Board } from './board.js';
import { freeSearch } from './free-search.js';
import { plannedSearch } from './planned-search.js';
import type { Problem } from './problem.js';
import { Random } from './random.js';
import { Searcher } from './searcher.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';

export interface SolverOptions {
  /** The model's search annotations need not be followed. */
  readonly free: boolean;
  readonly seed: number;
  readonly tuning?: Tuning;
}

/** The searches of one thread. */
export class Solver {
  readonly searchers: Searcher[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly board: Board,
    private readonly options: SolverOptions,
  ) {}

  /** Runs until the board is closed. Yields every few milliseconds and after each solution; the caller may stop then. */
  *run(): Generator<void, void> {
    const { problem, board, options } = this;
    const searcher = new Searcher(problem, board, new Random(options.seed), options.tuning ?? DEFAULT_TUNING);
    this.searchers.push(searcher);
    yield* options.free || problem.plan.steps.length === 0 ? freeSearch(searcher) : plannedSearch(searcher);
  }

  statistics(): Record<string, number> {
    const total = (count: (searcher: Searcher) => number): number =>
      this.searchers.reduce((sum, s) => sum + count(s), 0);
    return {
      propagators: this.problem.engine.propagators.length,
      propagations: total(({ tree }) => tree.engine.propagations),
      nodes: total(({ tree }) => tree.decisions),
      failures: total(({ tree }) => tree.conflicts),
      restarts: total(({ tree }) => tree.restarts),
      nogoods: total(({ tree }) => tree.engine.clauses.learnedCount),
      peakDepth: Math.max(0, ...this.searchers.map(({ tree }) => tree.peakDepth)),
    };
  }
}
