import type { Engine } from '../../core/engine.js';
import { MAX_VALUE, neg, TRUE, type Var } from '../../core/types.js';
import type { Schedule } from '../model/schedule.js';
import type { Activity } from '../model/task.js';
import { flatten } from './flatten.js';
import type { CumulFunction } from './function-tree.js';
import { postCumulative } from './post-cumulative.js';

/** `lo <= f(t) <= hi` for `from <= t < to`. */
export interface FixedWindow {
  readonly from: number;
  readonly to: number;
  readonly lo: number;
  readonly hi: number;
}

/** Whether the levels stay exact if a function with these heights gets this window. */
export function staysExact({ domains }: Engine, heights: readonly Var[], { from, to, lo, hi }: FixedWindow): boolean {
  const total = heights.reduce((sum, x) => sum + Math.max(-domains.min(x), domains.max(x)), 0);
  return Math.max(2 * total + Math.abs(lo) + Math.abs(hi), to, to - from) <= MAX_VALUE / 2;
}

/**
 * Limits that change from shift to shift, as one resource for each side instead of one for each shift. Its capacity is
 * more than the function can reach, and fixed tasks take away what each window does not allow.
 */
export function postFixedWindows(schedule: Schedule, f: CumulFunction, windows: readonly FixedWindow[]): void {
  const activities = flatten(f, schedule.tasks);
  postSide(
    schedule,
    activities,
    windows.map(({ from, to, hi }) => ({ from, to, limit: hi })),
  );
  postSide(
    schedule,
    activities.map((activity) => ({ ...activity, height: neg(activity.height) })),
    windows.map(({ from, to, lo }) => ({ from, to, limit: 0 - lo })),
  );
}

interface Limit {
  readonly from: number;
  readonly to: number;
  readonly limit: number;
}

function postSide(schedule: Schedule, activities: readonly Activity[], limits: readonly Limit[]): void {
  const { engine } = schedule;
  const capacity = activities.reduce((sum, { height }) => sum + Math.max(0, engine.domains.max(height)), 0);
  const fillers = lowestOf(limits.filter(({ limit }) => limit < capacity)).map(({ from, to, limit }) => ({
    task: schedule.tasks.plain({ presence: TRUE, start: engine.constant(from), duration: engine.constant(to - from) }),
    height: engine.constant(capacity - limit),
    covers: true,
  }));
  if (fillers.length > 0) postCumulative(schedule, [...activities, ...fillers], engine.constant(capacity));
}

/** The lowest limit at each time, as limits that do not overlap. */
function lowestOf(limits: readonly Limit[]): Limit[] {
  const times = [...new Set(limits.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);
  const waiting = limits.toSorted((a, b) => b.from - a.from);
  let open: Limit[] = [];
  return times.flatMap((from, i) => {
    while (waiting.at(-1)?.from === from) open.push(waiting.pop() as Limit);
    open = open.filter(({ to }) => to > from);
    return open.length > 0
      ? { from, to: times[i + 1], limit: open.reduce((least, { limit }) => Math.min(least, limit), Infinity) }
      : [];
  });
}
