import { not, type Var } from '../../core/types.js';
import type { Schedule } from '../model/schedule.js';
import type { Activity, Time } from '../model/task.js';
import { type Drop, greatestDrop } from './greatest-drop.js';

/**
 * A step that is higher than the band from `lo` to `hi` is wide needs drops at the very same instant, to make up the
 * difference. Time-tabling would have to find out anew for each time that there are too few. Every activity must cover.
 */
export function postSimultaneousSteps(schedule: Schedule, activities: readonly Activity[], lo: Var, hi: Var): void {
  const { engine } = schedule;
  const { domains } = engine;
  const steps = activities.filter(({ task }) => task.isEndless);

  /** For the steps later than `time`, just before which the level is at least `floor`. */
  function postAfter(time: number, floor: number): void {
    const high = steps.filter(({ height }) => domains.min(height) > Math.max(0, domains.min(hi) - floor));
    if (high.length === 0) return;
    const drops = activities.flatMap((activity) => dropsOf(schedule, activity));
    const greatest = greatestDrop(
      schedule,
      drops.filter((drop) => drop.time.max(domains) > time),
    );
    for (const step of high) {
      const { lower, offset } = beginningOf(schedule, step);
      const fits = domains.atLeast(hi, floor + (domains.min(step.height) - greatest));
      engine.addClause([not(step.task.presence), domains.atMost(lower, time - offset), fits]);
    }
  }

  // Where nothing covers, the level is 0, which may be below the band.
  postAfter(-Infinity, Math.min(0, domains.min(lo)));
  const coveredFrom = steps
    .filter(({ task }) => domains.isTrue(task.presence))
    .reduce((time, { task }) => Math.min(time, task.start.max(domains)), Infinity);
  postAfter(coveredFrom, domains.min(lo));
}

function dropsOf(schedule: Schedule, activity: Activity): Drop[] {
  const { domains } = schedule.engine;
  const { presence, interval, isEndless } = activity.task;
  const drops = [{ presence, time: beginningOf(schedule, activity), size: -domains.min(activity.height) }];
  if (!isEndless)
    drops.push({ presence, time: schedule.tasks.plain(interval).end, size: domains.max(activity.height) });
  return drops.filter(({ size }) => size > 0);
}

/** On the task's own variables, since conditional bounds cannot be compared. */
function beginningOf({ tasks }: Schedule, { task }: Activity): Time {
  return tasks.plain(task.interval)[task.followsInterval ? 'end' : 'start'];
}
