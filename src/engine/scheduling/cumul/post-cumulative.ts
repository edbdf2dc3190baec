import type { Domains } from '../../core/domains.js';
import { TRUE, type Var } from '../../core/types.js';
import { GeneralizedCumulative } from './generalized-cumulative.js';
import type { Schedule } from '../model/schedule.js';
import { StockBalance } from './stock-balance.js';
import type { Activity } from '../model/task.js';
import { type RigidTask, TimeTable } from './time-table.js';

/** Posts that the activities add up to at most `capacity` at every covered time. Returns those that matter. */
export function postCapacity(schedule: Schedule, all: readonly Activity[], capacity: Var): readonly Activity[] {
  const { engine } = schedule;
  const { domains } = engine;
  const executing = all.filter(({ task }) => task.mayExecute(domains));
  const greatest = executing.reduce((sum, { height }) => sum + Math.max(0, domains.max(height)), 0);
  if (greatest <= domains.min(capacity) || !executing.some(({ covers }) => covers)) return [];

  // If a level of 0 is allowed and every activity covers, coverage makes no difference.
  const ignoresCover = domains.min(capacity) >= 0 && executing.every(({ covers }) => covers);
  const activities = executing.filter(
    ({ height }) => !ignoresCover || domains.min(height) !== 0 || domains.max(height) !== 0,
  );
  if (activities.every((activity) => isRigid(domains, activity))) {
    const tasks = activities.map((activity) => rigidTask(domains, activity));
    for (const { height } of tasks) engine.requireMin(capacity, height);
    new TimeTable(engine, tasks, capacity);
  } else {
    const cumulative = new GeneralizedCumulative(engine, activities, capacity);
    if (activities.some(({ task }) => task.isEndless))
      new StockBalance(schedule, cumulative.activities, capacity, cumulative.levels.blame);
  }
  return activities;
}

export function postCumulative(schedule: Schedule, all: readonly Activity[], capacity: Var): void {
  const activities = postCapacity(schedule, all, capacity);
  if (activities.length > 0) schedule.resources.push({ activities, capacity, isMachine: false });
}

/** Whether it surely takes a fixed amount of room for a fixed time. Ask again after posting: it may have become empty. */
export function isRigid(domains: Domains, { task, height, covers }: Activity): boolean {
  if (!covers || task.presence !== TRUE || task.isEndless) return false;
  return [task.duration, height].every((x) => domains.isFixed(x) && domains.min(x) > 0);
}

function rigidTask(domains: Domains, { task, height }: Activity): RigidTask {
  return { start: task.start.lower, duration: domains.min(task.duration), height: domains.min(height) };
}
