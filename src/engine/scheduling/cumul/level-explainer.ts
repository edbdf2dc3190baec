import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { not, TRUE } from '../../core/types.js';
import type { Activity, Task } from '../model/task.js';
import type { Windows } from './windows.js';

export const NO_ACTIVITY = -1;

/** Says why the activities add up to at least some level over a stretch of time. */
export class LevelExplainer {
  /** How often each activity was the last to start among those that made a level too high. */
  readonly blame: Int32Array;
  /** What each activity was known to add. */
  private readonly contribution: Float64Array;

  private readonly activities: readonly Activity[];

  constructor(
    private readonly engine: Engine,
    private readonly windows: Windows,
  ) {
    const { activities } = windows;
    this.activities = activities;
    this.blame = new Int32Array(activities.length);
    this.contribution = new Float64Array(activities.length);
  }

  /**
   * Premises for: throughout `from..to`, all activities but `except` add up to at least `level`, and, if `cover` is
   * set, one of them covers. They name the positive activities that are there, and why each negative one is not.
   */
  explain(why: Explanation, from: number, to: number, except: number, level: number, cover: boolean): void {
    const { activities, contribution } = this;
    const first = this.windows.firstFrom(from);
    const end = this.windows.endBefore(to + 1);
    this.engine.steps += 12 * (end - first);
    let spare = -level;
    for (let i = first; i < end; i++) {
      if (i !== except) spare += contribution[i] = this.leastOver(why, activities[i], from, to);
    }

    let latest = except;
    for (let i = first; i < end; i++) {
      if (i === except) continue;
      const { task, height, covers } = activities[i];
      const gain = contribution[i] - Math.min(0, why.givenMin(height));
      if (gain === 0) continue;
      if (gain <= spare && !this.isSettled(activities[i])) {
        spare -= gain;
      } else if (contribution[i] > 0) {
        why.addMin(height);
        task.addExecutes(why, from, to);
        cover &&= !covers;
        if (latest === NO_ACTIVITY || task.start.max(why) > activities[latest].task.start.max(why)) latest = i;
      } else if (why.min(height) >= contribution[i]) {
        why.addAtLeast(height, contribution[i]);
      } else {
        addMissing(why, task, from, to);
      }
    }
    if (latest !== NO_ACTIVITY) this.blame[latest]++;
    if (cover) this.addCover(why, from, to, except);
  }

  private leastOver(why: Explanation, { task, height }: Activity, from: number, to: number): number {
    const least = why.min(height);
    if (least >= 0) return least > 0 && executes(why, task, from, to) ? least : 0;
    return isMissing(why, task, from, to) ? 0 : least;
  }

  /** Whether search has not touched the activity, so that its premises cost nothing. */
  private isSettled({ task, height }: Activity): boolean {
    const { latest } = this.engine.domains;
    const { start, end } = task;
    if (task.presence !== TRUE || latest[height] >= 0) return false;
    return latest[start.lower] < 0 && latest[start.upper ^ 1] < 0 && latest[end.lower] < 0 && latest[end.upper ^ 1] < 0;
  }

  private addCover(why: Explanation, from: number, to: number, except: number): void {
    let best: Task | undefined;
    for (let i = this.windows.firstFrom(from), end = this.windows.endBefore(to + 1); i < end; i++) {
      const { task, covers } = this.activities[i];
      if (i === except || !covers || !executes(why, task, from, to)) continue;
      if (this.isSettled(this.activities[i])) return task.addExecutes(why, from, to);
      best ??= task;
    }
    (best as Task).addExecutes(why, from, to);
  }
}

function executes(why: Explanation, task: Task, from: number, to: number): boolean {
  return task.start.max(why) <= from && task.end.min(why) > to && why.wasTrue(task.presence);
}

function isMissing(why: Explanation, task: Task, from: number, to: number): boolean {
  if (task.start.min(why) > to || why.wasFalse(task.presence)) return true;
  if (task.isEndless) return false;
  return task.end.max(why) <= Math.max(from, task.start.min(why)) || why.max(task.duration) <= 0;
}

function addMissing(why: Explanation, task: Task, from: number, to: number): void {
  if (task.start.min(why) > to) return task.start.addAtLeast(why, to + 1);
  if (task.end.max(why) <= from) return task.end.addAtMost(why, from);
  if (why.wasFalse(task.presence)) return why.add(not(task.presence));
  if (why.max(task.duration) <= 0) return why.addAtMost(task.duration, 0);
  why.addMin(task.start.lower);
  why.addMax(task.end.upper);
}
