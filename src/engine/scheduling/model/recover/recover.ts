import type { Jobs } from '../jobs.js';
import type { ScheduledProblem } from '../schedule.js';
import { bundlesOf, chainsOf, linksOf } from './links.js';
import { stakesOf } from './stakes.js';
import { WorkFinder } from './work.js';

/** Reads the jobs off a posted model, which must be at its root and propagated. */
export function* recoverJobs(problem: ScheduledProblem): Generator<void, Jobs> {
  const { engine, schedule } = problem;
  const finder = new WorkFinder(schedule);
  const work = yield* finder.find();
  const links = yield* linksOf(engine, work);
  const stakes = yield* stakesOf(problem, work);
  const jobs = work.map(({ modes, uses, isOptional }, j) => ({ modes, uses, isOptional, ...links[j], ...stakes[j] }));
  yield;
  return { jobs, background: finder.background, bundles: bundlesOf(engine, jobs), chainOf: chainsOf(jobs) };
}

/** What was recognised, in a line. */
export function summaryOf({ resources }: ScheduledProblem['schedule'], { jobs, bundles }: Jobs): string {
  const machines = resources.filter(({ isMachine }) => isMachine).length;
  const stocks = resources.filter(({ activities }) => activities.some(({ task }) => task.isEndless)).length;
  const arcs = jobs.flatMap(({ successors }) => successors);
  const counts = {
    tasks: jobs.length,
    optional: jobs.filter(({ isOptional }) => isOptional).length,
    'with modes': jobs.filter(({ modes }) => modes.length > 1).length,
    'dearer if late': jobs.filter(({ slope }) => slope > 0).length,
    'least lags': arcs.filter(({ lag }) => lag >= 0).length,
    'greatest lags': arcs.filter(({ lag }) => lag < 0).length,
    'tied groups': bundles.filter((bundle) => bundle.length > 1).length,
    machines,
    'stock limits': stocks,
    'other resources': resources.length - machines - stocks,
  };
  return Object.entries(counts)
    .flatMap(([name, count]) => (count > 0 ? `${name}: ${count}` : []))
    .join(', ');
}
