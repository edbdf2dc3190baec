import type { Var } from '../../core/types.js';
import { LargeNeighbourhoodSearch } from '../../search/neighbourhoods/large-neighbourhood-search.js';
import { deferred, type Strategy } from '../../search/portfolio.js';
import type { Searcher } from '../../search/searcher.js';
import { Bounding } from '../implied/bounding.js';
import { postEnergyBounds } from '../implied/energy-bounds.js';
import { postImpliedResources } from '../implied/implied-resources.js';
import { isVast, type Job, type Jobs } from '../model/jobs.js';
import { pairsOf } from '../model/recover/pairs.js';
import { recoverJobs, summaryOf } from '../model/recover/recover.js';
import type { ScheduledProblem, ScheduleOptions } from '../model/schedule.js';
import { ListScheduling } from './list-scheduling.js';
import { JobNeighbourhoods } from './neighbourhoods/job-neighbourhoods.js';
import { Bargaining } from './placement/bargaining.js';
import { Builder } from './placement/builder.js';
import { extractProject } from './project/extract.js';
import { canPlan, Planner } from './project/planner.js';
import { isSequential } from './resequencing/floor.js';
import { Resequencing } from './resequencing/resequencing.js';
import { shopOf } from './resequencing/shop.js';
import { dispatchWarmStart, takeWarmStart } from './warm-schedule.js';

/** Until a solution bounds the objective, implied resources seldom look tight, so they wait this much longer. */
const UNSOLVED_DELAY = 200;
/** Where the planner knows the whole model, it gains more for its work than neighbourhood search does. */
const SHARE_BEHIND_PLANNER = 0.4;
const DIVE_WORK_PER_JOB = 50_000;
const PASS_WORK_PER_JOB = 1_000;
/** Rounds of passes without a gain, beside as many again as led to the last one. */
const PATIENCE = 12;

type Started = Generator<void, Strategy | undefined>;

/** A searcher on an engine of its own, and that engine's jobs. */
interface Workshop {
  readonly searcher: Searcher<ScheduledProblem>;
  readonly description: Jobs;
}

/** What the structure of a schedule adds to the general search of one thread. */
export class ScheduleSearch {
  private readonly listScheduling: ListScheduling;
  private jobCount = 0;
  private minimisesMakespan = false;
  private hasPlanner = false;
  private workshop: Workshop | undefined;

  constructor(
    private readonly main: Searcher<ScheduledProblem>,
    private readonly newSearcher: (options: Partial<ScheduleOptions>) => Generator<void, Searcher<ScheduledProblem>>,
  ) {
    this.listScheduling = this.guide(main);
  }

  get hasJobs(): boolean {
    return this.jobCount >= 2;
  }

  /** Whether freeing jobs is all that neighbourhood search need do. */
  get jobsSuffice(): boolean {
    return this.hasJobs && this.minimisesMakespan;
  }

  get isLarge(): boolean {
    return this.jobCount > this.main.tuning.regionSize;
  }

  /** Whether its own strategies do better than a complete search from the start. */
  get leads(): boolean {
    return this.isLarge || this.hasPlanner;
  }

  /** Bounds the objective and builds first schedules. Returns the strategies that carry on from there. */
  *open(): Generator<void, Strategy[]> {
    const { main } = this;
    const { schedule, objective } = main.problem;
    if (schedule.resources.length === 0) return [];
    yield* postEnergyBounds(schedule, objective);
    if (!(yield* main.restart({ refining: false }))) return [];
    const description = yield* recoverJobs(main.problem);
    main.board.describe(summaryOf(schedule, description));
    this.jobCount = description.jobs.length;
    this.minimisesMakespan = this.listScheduling.startsEarly = description.minimisesMakespan;

    const builder = new Builder(main, description);
    const strengthening = deferred(
      () => this.isHard(),
      () => this.strengthen(objective as Var),
    );
    if (this.minimisesMakespan && !isVast(this.jobCount)) yield* strengthening.turn(0);
    yield* takeWarmStart(main);
    yield* dispatchWarmStart(main, description);
    yield* builder.open();
    const strategies = [new Bounding(main), builder];
    if (objective === undefined || !this.hasJobs) return strategies;

    // Dispatching leaves out a job that only costs, even if it would make room for others that pay.
    const mayHelp = ({ isOptional, value, uses }: Job): boolean =>
      isOptional && value <= 0 && uses.some(({ height }) => main.problem.engine.domains.min(height) < 0);
    if (description.jobs.some(mayHelp)) yield* main.diveGreedily(DIVE_WORK_PER_JOB * this.jobCount);

    const later = (start: () => Started): Strategy => deferred(() => main.hasWorked(main.tuning.headStart), start);
    const neighbourhoods = later(() => this.freeJobs());
    const resequencing = { ...later(() => this.resequence()), plans: true };
    const hasSetups = schedule.resources.some(({ setups }) => setups);
    if (!this.minimisesMakespan)
      return [...strategies, resequencing, neighbourhoods, ...(hasSetups ? [] : [later(() => this.bargain())])];
    if (!(yield* main.restart({ refining: false }))) return [];
    const project = yield* extractProject(schedule, description, objective);
    const planner = project && canPlan(schedule, project) ? new Planner(main, project) : undefined;
    if (isVast(this.jobCount)) yield* this.passAlone(planner ? [builder, planner] : [builder]);
    if (!planner) return [...strategies, resequencing, strengthening, neighbourhoods];
    this.hasPlanner = true;
    const behindPlanner: Strategy = {
      turn: (work) => neighbourhoods.turn((planner.isTrusted ? SHARE_BEHIND_PLANNER : 1) * work),
    };
    return [...strategies, planner, strengthening, behindPlanner];
  }

  /** Makes a searcher branch as suits a schedule. */
  guide(searcher: Searcher<ScheduledProblem>): ListScheduling {
    const { problem, tree } = searcher;
    for (const x of problem.schedule.timesSettledByOrders()) tree.activity.pass(x);
    const listScheduling = new ListScheduling(problem, tree.guide);
    listScheduling.startsEarly = this.minimisesMakespan;
    searcher.completeWith(listScheduling);
    return listScheduling;
  }

  /**
   * Only passes over the whole of a vast schedule shorten it much, and a single step of any other search can take longer.
   * So these go alone for as long as they succeed.
   */
  private *passAlone(strategies: readonly Strategy[]): Generator<void, void> {
    const { board } = this.main;
    const active = new Set(strategies);
    for (let round = 0, lastGain = 0; board.best && active.size > 0 && round < PATIENCE + 2 * lastGain; round++) {
      const { cost } = board;
      for (const strategy of active)
        if (board.isClosed || !(yield* strategy.turn(PASS_WORK_PER_JOB * this.jobCount))) active.delete(strategy);
      if (board.cost < cost) lastGain = round;
    }
  }

  private *freeJobs(): Started {
    const workshop = yield* this.openWorkshop();
    if (!workshop) return undefined;
    const { searcher, description } = workshop;
    const jobs = new JobNeighbourhoods(
      searcher,
      description,
      yield* pairsOf(searcher.problem.engine, description.jobs),
    );
    return new LargeNeighbourhoodSearch(searcher, jobs.list(), jobs.hasRegions ? jobs : undefined);
  }

  private *bargain(): Started {
    const workshop = this.isShop ? undefined : yield* this.openWorkshop();
    return workshop && new Bargaining(workshop.searcher, workshop.description, this.main);
  }

  /** Its objective is not held below the best solution's, and it leaves machines to search. Returns it at its root. */
  private *openWorkshop(): Generator<void, Workshop | undefined> {
    const searcher = this.workshop?.searcher ?? (yield* this.newSearcher({ isSequencedBySearch: true }));
    if (!(yield* searcher.restart({ margin: Infinity }))) return undefined;
    this.workshop ??= { searcher, description: yield* recoverJobs(searcher.problem) };
    return this.workshop.description.jobs.length >= 2 ? this.workshop : undefined;
  }

  private *resequence(): Started {
    const workshop = isSequential(this.main.problem.schedule) ? yield* this.openWorkshop() : undefined;
    if (!workshop) return undefined;
    const { searcher, description } = workshop;
    const shop = yield* shopOf(searcher.problem, description);
    return shop && (shop.operations.some(({ weight }) => weight > 0) || shop.costs.some(Boolean))
      ? new Resequencing(searcher, description.jobs, shop, this.main)
      : undefined;
  }

  private get isShop(): boolean {
    return this.main.problem.schedule.resources.every(({ isMachine }) => isMachine);
  }

  private isHard(): boolean {
    const { engine, schedule } = this.main.problem;
    return engine.work >= schedule.thresholds.hardAfter * (this.main.board.best ? 1 : UNSOLVED_DELAY);
  }

  private *strengthen(objective: Var): Generator<void, undefined> {
    if (yield* this.main.restart()) yield* postImpliedResources(this.main.problem.schedule, objective);
    yield* this.main.restart();
  }
}
