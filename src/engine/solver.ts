import { relaxationSearch } from './relaxation/relaxation-search.js';
import type { ScheduledProblem, ScheduleOptions } from './scheduling/model/schedule.js';
import { ScheduleSearch } from './scheduling/search/schedule-search.js';
import { Sequences } from './scheduling/sequences/sequences.js';
import type { Board } from './search/board.js';
import type { ClauseExchange } from './search/clause-exchange.js';
import { CompleteSearch } from './search/complete-search.js';
import { coreSearch } from './search/cores/core-search.js';
import { annotatedDive } from './search/first-dive.js';
import { freeSearch } from './search/free-search.js';
import { generalNeighbourhoods, requestedNeighbourhoods } from './search/neighbourhoods/choose.js';
import { LargeNeighbourhoodSearch } from './search/neighbourhoods/large-neighbourhood-search.js';
import { plannedSearch } from './search/planned-search.js';
import { deferred, type Strategy, takeTurns } from './search/portfolio.js';
import { Probing } from './search/probing.js';
import { type Hint, isSum } from './search/problem.js';
import { Random } from './search/random.js';
import { Searcher } from './search/searcher.js';
import { DEFAULT_TUNING, type Tuning } from './search/tuning.js';

export interface SolverOptions {
  /** The model's search annotations need not be followed. */
  readonly free: boolean;
  readonly seed: number;
  /** Posts the same model to a fresh engine. */
  readonly repost: (options: Partial<ScheduleOptions>) => Generator<void, ScheduledProblem>;
  /** The values of a whole solution, which is then the first. */
  readonly start?: readonly Hint[];
  readonly tuning?: Tuning;
  readonly exchange?: ClauseExchange;
}

/** Where there are jobs to free, freeing variables waits this much longer. */
const JOBS_HEAD_START = 10;
/** A model with longer assignments than this seldom ends in the opening, and gets a shorter one. */
const SMALL_MODEL = 20_000;

/** The searches of one thread: picks those that suit the problem, and lets them take turns. */
export class Solver {
  private readonly main: Searcher<ScheduledProblem>;
  private readonly searchers: Searcher[];
  private readonly isFree: boolean;
  private readonly scheduling: ScheduleSearch;
  private readonly sequences: Sequences;

  constructor(
    problem: ScheduledProblem,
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
    this.scheduling = new ScheduleSearch(this.main, (options) => this.newSearcher(options));
    this.sequences = new Sequences(this.main);
    this.isFree = options.free || problem.plan.steps.length === 0;
  }

  /** Runs until the board is closed. Yields every few milliseconds and after each solution; the caller may stop then. */
  *run(): Generator<void, void> {
    const { main, isFree, scheduling } = this;
    if (this.options.start) yield* main.attempt(this.options.start, 'the start');
    if (!(yield* main.restart({ refining: false }))) return;
    const structural = isFree ? [...(yield* this.sequences.open()), ...(yield* scheduling.open())] : [];
    if (structural.length > 0) yield* annotatedDive(main);
    const isOptimising = main.problem.objective !== undefined;
    const complete = new CompleteSearch(
      main,
      isFree ? freeSearch : plannedSearch,
      isFree && isOptimising,
      scheduling.isLarge || !main.tuning.seeksProofs,
    );
    const opening = scheduling.leads ? 0 : main.tuning.opening * Math.min(1, SMALL_MODEL / main.problem.size);
    if (opening > 0) yield* complete.turn(opening);
    const probing = scheduling.hasJobs ? [] : [new Probing(main)];
    yield* takeTurns(
      main.board,
      complete,
      [...structural, ...probing, ...(isOptimising ? this.optimisers() : [])],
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
      restarts: total(({ restarts }) => restarts),
      neighbourhoods: total(({ neighbourhoods }) => neighbourhoods),
      nogoods: total(({ tree }) => tree.engine.clauses.learnedCount),
      peakDepth: Math.max(...this.searchers.map(({ tree }) => tree.peakDepth)),
    };
  }

  /** The strategies that serve any objective. */
  private optimisers(): Strategy[] {
    const { main, isFree, scheduling } = this;
    const { problem, tuning } = main;
    const strategies: Strategy[] = [];
    if (problem.plan.relaxation || (isFree && !scheduling.jobsSuffice)) {
      const wait = (scheduling.hasJobs ? JOBS_HEAD_START : 1) * tuning.headStart;
      const isDue = (): boolean => (!scheduling.isLarge || main.hasStalled()) && main.hasWorked(wait);
      strategies.push(deferred(isDue, () => this.freeVariables()));
    }
    if (!isFree || !tuning.seeksProofs) return strategies;
    if (isSum(problem) && !scheduling.isLarge) strategies.push(coreSearch(main));
    if (!scheduling.hasJobs) strategies.push(relaxationSearch(main, problem.readRelaxation));
    return strategies;
  }

  private *freeVariables(): Generator<void, Strategy> {
    const searcher = yield* this.newSearcher({});
    const { problem, random } = searcher;
    const chosen = requestedNeighbourhoods(problem, random);
    if (this.isFree) chosen.push(...generalNeighbourhoods(problem, random), ...this.sequences.neighbourhoods(searcher));
    const search = new LargeNeighbourhoodSearch(searcher, chosen);
    if (this.scheduling.hasJobs) return search;
    return { turn: (work) => search.turn(work), leastShare: () => search.plateauShare };
  }

  /** Neighbourhood search needs an engine of its own, because what it learns holds only within one neighbourhood. */
  private *newSearcher(options: Partial<ScheduleOptions>): Generator<void, Searcher<ScheduledProblem>> {
    const { board, random, tuning, problem } = this.main;
    const { thresholds } = problem.schedule;
    const searcher = new Searcher(yield* this.options.repost({ ...options, thresholds }), board, random, tuning);
    if (searcher.problem.size !== problem.size) throw new Error('two engines number the variables differently');
    this.searchers.push(searcher);
    this.scheduling.guide(searcher);
    return searcher;
  }
}
