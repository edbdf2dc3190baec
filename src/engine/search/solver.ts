import { postEnergyBounds } from '../propagators/scheduling/implied/energy-bounds.js';
import { postImpliedResources } from '../propagators/scheduling/implied/implied-resources.js';
import type { Var } from '../core/types.js';
import type { Board } from './board.js';
import type { ClauseExchange } from './clause-exchange.js';
import { CompleteSearch } from './complete-search.js';
import { freeSearch } from './free-search.js';
import { neighbourhoodSearch } from './neighbourhoods/choose.js';
import { plannedSearch } from './planned-search.js';
import { deferred, type Strategy, takeTurns } from './portfolio.js';
import type { Problem } from './problem.js';
import { extractProject } from './project/extract.js';
import { Planner } from './project/planner.js';
import { Random } from './random.js';
import { Searcher } from './searcher.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';

export interface SolverOptions {
  /** The model's search annotations need not be followed. */
  readonly free: boolean;
  readonly seed: number;
  /** Posts the same model to a fresh engine. */
  readonly repost: () => Generator<void, Problem>;
  readonly tuning?: Tuning;
  readonly exchange?: ClauseExchange;
}

/** The searches of one thread: picks those that suit the problem, and lets them take turns. */
export class Solver {
  private readonly main: Searcher;
  private readonly searchers: Searcher[];
  private readonly isFree: boolean;
  private minimisesMakespan = false;

  constructor(
    problem: Problem,
    board: Board,
    private readonly options: SolverOptions,
  ) {
    this.main = new Searcher(
      problem,
      board,
      new Random(options.seed),
      options.tuning ?? DEFAULT_TUNING,
      options.exchange,
    );
    this.searchers = [this.main];
    this.isFree = options.free || problem.plan.steps.length === 0;
  }

  /** Runs until the board is closed. Yields every few milliseconds and after each solution; the caller may stop then. */
  *run(): Generator<void, void> {
    const { main, isFree } = this;
    const { plan, objective, schedule } = main.problem;
    if (!(yield* main.restart({ refining: false }))) return;
    const improvers = isFree && schedule.resources.length > 0 ? yield* this.plan() : [];
    if (objective !== undefined && (isFree || plan.relaxation)) {
      improvers.push(deferred(this.hasWorked(main.tuning.headStart), () => this.startNeighbourhoods()));
    }
    yield* takeTurns(
      main.board,
      new CompleteSearch(main, isFree ? freeSearch : plannedSearch, isFree && objective !== undefined),
      improvers,
      main.tuning,
    );
  }

  statistics(): Record<string, number> {
    const total = (count: (searcher: Searcher) => number): number =>
      this.searchers.reduce((sum, s) => sum + count(s), 0);
    return {
      propagators: this.main.tree.engine.propagators.length,
      propagations: total(({ tree }) => tree.engine.propagations),
      nodes: total(({ tree }) => tree.decisions),
      failures: total(({ tree }) => tree.conflicts),
      restarts: total(({ tree }) => tree.restarts),
      nogoods: total(({ tree }) => tree.engine.clauses.learnedCount),
      peakDepth: Math.max(...this.searchers.map(({ tree }) => tree.peakDepth)),
    };
  }

  /** What is dear to set up waits until there is a solution and the model has not proved easy. */
  private hasWorked(work: number): () => boolean {
    return () => this.main.board.best !== undefined && this.main.tree.engine.work >= work;
  }

  /** Bounds the objective and builds first schedules. Returns the strategies that carry on from there. */
  private *plan(): Generator<void, Strategy[]> {
    const { main } = this;
    const { schedule, objective, plan } = main.problem;
    const project = yield* extractProject(schedule, objective);
    if (objective !== undefined) yield* postEnergyBounds(schedule, objective);
    if (project.jobs.length === 0 || !(yield* main.restart({ refining: false }))) return [];
    const planner = new Planner(main, project);
    // The modeller's own start goes first.
    if (plan.warmStart.length === 0) yield* planner.construct();
    if (!project.minimisesMakespan) return [];
    main.listScheduling.startsEarly = this.minimisesMakespan = true;
    return [planner, deferred(this.hasWorked(main.tuning.headStart / 4), () => this.strengthen(objective as Var))];
  }

  private *strengthen(objective: Var): Generator<void, undefined> {
    if (yield* this.main.restart()) yield* postImpliedResources(this.main.problem.schedule, objective);
    yield* this.main.restart();
  }

  private *startNeighbourhoods(): Generator<void, Strategy> {
    const { board, random, tuning } = this.main;
    const searcher = new Searcher(yield* this.options.repost(), board, random, tuning);
    this.searchers.push(searcher);
    searcher.listScheduling.startsEarly = this.minimisesMakespan;
    return neighbourhoodSearch(searcher, this.isFree, this.minimisesMakespan);
  }
}
