import type { Var } from '../../core/types.js';
import { generalNeighbourhoods } from '../../search/neighbourhoods/choose.js';
import type { Neighbourhood, Regions } from '../../search/neighbourhoods/neighbourhood.js';
import { deferred, type Strategy } from '../../search/portfolio.js';
import type { Searcher } from '../../search/searcher.js';
import { Bounding } from '../implied/bounding.js';
import { postEnergyBounds } from '../implied/energy-bounds.js';
import { postImpliedResources } from '../implied/implied-resources.js';
import type { ScheduledProblem } from '../model/schedule.js';
import { recoverJobs, summaryOf } from '../model/recover/recover.js';
import { Builder } from './placement/builder.js';
import { ListScheduling } from './list-scheduling.js';
import { extractProject } from './project/extract.js';
import { Planner } from './project/planner.js';
import { TaskNeighbourhoods } from './task-neighbourhoods.js';

/** Until a solution bounds the objective, implied resources seldom look tight, so they wait this much longer. */
const UNSOLVED_DELAY = 200;

/** What the structure of a schedule adds to the general search of one thread. */
export class ScheduleSearch {
  private readonly listScheduling: ListScheduling;
  private minimisesMakespan = false;

  constructor(private readonly main: Searcher<ScheduledProblem>) {
    this.listScheduling = this.guide(main);
  }

  /** Bounds the objective and builds first schedules. Returns the strategies that carry on from there. */
  *open(): Generator<void, Strategy[]> {
    const { main } = this;
    const { schedule, objective, plan } = main.problem;
    if (schedule.resources.length === 0) return [];
    const project = yield* extractProject(schedule, objective);
    if (objective !== undefined) yield* postEnergyBounds(schedule, objective);
    if (!(yield* main.restart({ refining: false }))) return [];
    const strengthening = deferred(
      () => this.isHard(),
      () => this.strengthen(objective as Var),
    );
    if (project.minimisesMakespan) yield* strengthening.turn(0);
    if (!(yield* main.restart({ refining: false }))) return [];
    const jobs = yield* recoverJobs(main.problem);
    main.board.describe(summaryOf(schedule, jobs));
    const builder = new Builder(main, jobs);
    const bounding = new Bounding(main);
    // The modeller's own start goes first.
    if (plan.warmStart.length === 0) yield* builder.open();
    if (!project.minimisesMakespan) return [builder, bounding];
    this.listScheduling.startsEarly = this.minimisesMakespan = true;
    return [bounding, builder, ...(project.jobs.length > 0 ? [new Planner(main, project)] : []), strengthening];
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

  neighbourhoods({ problem, random, tuning }: Searcher<ScheduledProblem>): [Neighbourhood[], Regions | undefined] {
    const tasks = new TaskNeighbourhoods(problem, random, this.minimisesMakespan, tuning.regionSize);
    const byTask = tasks.all();
    const tasksSuffice = byTask.length > 0 && (this.minimisesMakespan || tasks.hasRegions);
    return [
      [...byTask, ...(tasksSuffice ? [] : generalNeighbourhoods(problem, random))],
      tasks.hasRegions ? tasks : undefined,
    ];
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
