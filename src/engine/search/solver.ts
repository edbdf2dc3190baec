import { postObjectiveBounds } from '../propagators/scheduling/objective-bounds.js';
import type { Board } from './board.js';
import type { ClauseExchange } from './clause-exchange.js';
import { CompleteSearch } from './complete-search.js';
import { freeSearch } from './free-search.js';
import { LargeNeighbourhoodSearch } from './neighbourhoods/large-neighbourhood-search.js';
import type { Neighbourhood } from './neighbourhoods/neighbourhood.js';
import { TaskNeighbourhoods } from './neighbourhoods/task-neighbourhoods.js';
import { randomVariables, variableNeighbourhoods } from './neighbourhoods/variable-neighbourhoods.js';
import { plannedSearch } from './planned-search.js';
import { type Strategy, takeTurns } from './portfolio.js';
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

/** The searches of one thread. */
export class Solver {
  private readonly searchers: Searcher[] = [];
  private readonly random: Random;
  private readonly tuning: Tuning;
  private minimisesMakespan = false;

  constructor(
    private readonly problem: Problem,
    private readonly board: Board,
    private readonly options: SolverOptions,
  ) {
    this.random = new Random(options.seed);
    this.tuning = options.tuning ?? DEFAULT_TUNING;
  }

  /** Runs until the board is closed. Yields every few milliseconds and after each solution; the caller may stop then. */
  *run(): Generator<void, void> {
    const { problem, board, tuning } = this;
    const { plan, objective } = problem;
    const main = this.searcherFor(problem);
    const exchange = (main.exchange = this.options.exchange);
    if (exchange) main.tree.onLearned = () => exchange.offer(main);
    if (!(yield* main.restart({ refining: false }))) return;

    const improvers: Strategy[] = [];
    const isFree = this.options.free || plan.steps.length === 0;
    if (isFree) improvers.push(...(yield* this.plan(main)));
    if (objective !== undefined && (isFree || plan.relaxation) && !process.env.NOLNS)
      improvers.push(this.neighbourhoodSearch(isFree));
    const complete = new CompleteSearch(main, isFree ? freeSearch : plannedSearch);
    yield* takeTurns(board, complete, improvers, tuning);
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
      work: total(({ tree }) => tree.engine.work),
    };
  }

  private searcherFor(problem: Problem): Searcher {
    const searcher = new Searcher(problem, this.board, this.random, this.tuning);
    this.searchers.push(searcher);
    return searcher;
  }

  /** Builds first schedules, and returns what can improve on them. */
  private *plan(main: Searcher): Generator<void, Strategy[]> {
    const { schedule, objective } = this.problem;
    if (schedule.resources.length === 0) return [];
    const project = yield* extractProject(schedule, objective);
    if (objective !== undefined) yield* postObjectiveBounds(schedule, objective);
    if (project.jobs.length === 0 || !(yield* main.restart({ refining: false }))) return [];
    const planner = new Planner(main, project);
    this.minimisesMakespan = project.minimisesMakespan;
    main.listScheduling.startsEarly = project.minimisesMakespan;
    // The modeller's own start goes first.
    if (this.problem.plan.warmStart.length === 0) yield* planner.construct();
    return project.minimisesMakespan && !process.env.NOPL ? [planner] : [];
  }

  /** Its engine is posted only once there is a solution to improve and the model has not proved easy. */
  private neighbourhoodSearch(isFree: boolean): Strategy {
    const { board, options, problem, tuning } = this;
    let search: Strategy | undefined;
    const start = (copy: Problem): Strategy => {
      const searcher = this.searcherFor(copy);
      searcher.listScheduling.startsEarly = this.minimisesMakespan;
      const tasks = isFree
        ? new TaskNeighbourhoods(copy, this.random, this.minimisesMakespan, tuning.regionSize)
        : undefined;
      return new LargeNeighbourhoodSearch(
        searcher,
        this.neighbourhoodsOf(copy, tasks),
        tasks?.hasRegions ? tasks : undefined,
      );
    };
    return {
      *turn(work) {
        if (!board.best || problem.engine.work < tuning.headStart) return true;
        search ??= start(yield* options.repost());
        return yield* search.turn(work);
      },
    };
  }

  private neighbourhoodsOf(problem: Problem, tasks: TaskNeighbourhoods | undefined): Neighbourhood[] {
    const { random, minimisesMakespan } = this;
    const { engine, plan, declared, objective } = problem;
    const chosen: Neighbourhood[] = [];
    if (plan.relaxation) {
      const { name, impose } = randomVariables(engine, plan.relaxation.variables, random);
      const share = 1 - plan.relaxation.keepPercent / 100;
      chosen.push({ name, impose: (solution) => impose(solution, share) });
    }
    if (!tasks) return chosen;
    const byTask = tasks.all();
    if ((minimisesMakespan || tasks.hasRegions) && byTask.length > 0) return [...chosen, ...byTask];
    const searched = plan.steps.flatMap((step) => ('variables' in step ? step.variables : []));
    const variables = [...new Set(searched.length > 1 ? searched : declared)].filter(
      (x) => x >> 1 !== (objective as number) >> 1,
    );
    return [...chosen, ...byTask, ...variableNeighbourhoods(engine, variables, random)];
  }
}
