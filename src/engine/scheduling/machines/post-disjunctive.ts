import { FALSE } from '../../core/types.js';
import { allOf } from '../../propagators/logic.js';
import { EdgeFinding } from './edge-finding.js';
import { postCapacity } from '../cumul/post-cumulative.js';
import { PairOrders, postApart } from './pair-orders.js';
import { PredecessorLoad } from './predecessor-load.js';
import type { Schedule } from '../model/schedule.js';
import { type Activity, type Interval, mirrored, type Task } from '../model/task.js';

/** A machine this small gets order literals however many pairs the model has. */
const ALWAYS_ORDERED = 4;

/** No two present intervals overlap. If `strict`, an empty one may not lie inside another either. */
export function postDisjunctive(schedule: Schedule, intervals: readonly Interval[], strict: boolean): void {
  const { engine } = schedule;
  const { domains } = engine;
  for (const { duration } of intervals) engine.requireMin(duration, 0);
  const possible = intervals.filter(({ presence }) => !domains.isFalse(presence)).map((i) => schedule.tasks.plain(i));
  if (strict) {
    // Decided beforehand, since posting a pair can raise a duration.
    const mayBeEmpty = possible.map(({ duration }) => domains.min(duration) <= 0);
    possible.forEach((a, i) => {
      if (mayBeEmpty[i]) possible.forEach((b, j) => (j < i || !mayBeEmpty[j]) && postApart(schedule, a, b));
    });
  }
  const tasks = possible
    .map(({ interval }) => ({
      ...interval,
      presence: allOf(engine, [interval.presence, domains.atLeast(interval.duration, 1)]),
    }))
    .filter(({ presence }) => presence !== FALSE)
    .map((interval) => schedule.tasks.plain(interval));
  if (tasks.length < 2) return;

  const order = new PairOrders(schedule, tasks);
  schedule.resources.push({
    activities: asActivities(schedule, tasks),
    capacity: engine.constant(1),
    isMachine: true,
    order,
  });
  schedule.enforceSequence(() => postMachine(schedule, tasks, order));
}

export const asActivities = ({ engine }: Schedule, tasks: readonly Task[]): Activity[] =>
  tasks.map((task) => ({ task, height: engine.constant(1), covers: true }));

/** No two present tasks overlap. A present one is never empty. */
export function postMachine(schedule: Schedule, tasks: readonly Task[], order = new PairOrders(schedule, tasks)): void {
  const { engine } = schedule;
  for (const view of [tasks, mirrored(tasks)]) new EdgeFinding(engine, view);

  // Edge finding is enough to check a schedule. The rest can wait for search, when a bound has settled many pairs.
  schedule.machinePairs += (tasks.length * (tasks.length - 1)) / 2;
  engine.refiners.add(() => {
    if (getsOrders(schedule, tasks.length)) postOrders(schedule, tasks, order);
    else
      postCapacity(
        schedule,
        asActivities(schedule, schedule.tasks.conditional(tasks.map((task) => task.interval))),
        engine.constant(1),
      );
    return true;
  });
}

/** Orders the pairs. `tasks` are those of the order, or longer ones that cannot overlap either. */
export function postOrders({ engine }: Schedule, tasks: readonly Task[], { before, after }: PairOrders): void {
  if (tasks.length <= 2) return;
  new PredecessorLoad(engine, tasks, before);
  new PredecessorLoad(engine, mirrored(tasks), after);
}

/** Whether this many tasks get a literal for each pair. To be asked once all is posted. */
export const getsOrders = (schedule: Schedule, count: number): boolean =>
  schedule.hasOrderedMachines || count <= ALWAYS_ORDERED;
