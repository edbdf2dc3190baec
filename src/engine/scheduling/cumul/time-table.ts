import { indices, int32s, type Int32s, lastAtMost, resort } from '../../core/arrays.js';
import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { Cost, Propagator } from '../../core/propagator.js';
import { neg, type Var } from '../../core/types.js';

/** A task that is surely present, with a fixed, positive duration and height. */
export interface RigidTask {
  readonly start: Var;
  readonly duration: number;
  readonly height: number;
}

/** A cause is a note of the rule, a task and a time. */
const enum Rule {
  Overload,
  PushStart,
  PushEnd,
}

/**
 * The lean path for the plain cumulative: time-tabling on the compulsory parts of rigid tasks, explained at single
 * times where possible (Schutt, Feydy, Stuckey and Wallace, 2011). No task is higher than the capacity's minimum.
 */
export class TimeTable extends Propagator {
  private readonly start: Int32s<Var>;
  private readonly duration: Float64Array;
  private readonly height: Float64Array;

  /** The compulsory parts, as they were when the profile was built. */
  private readonly lst: Float64Array;
  private readonly ect: Float64Array;
  private readonly byLst: Int32Array;
  private readonly byEct: Int32Array;

  /** The segments that are high enough to keep some task out. */
  private segments = 0;
  private readonly begin: Float64Array;
  private readonly end: Float64Array;
  private readonly level: Float64Array;
  private readonly tallest: number;
  private readonly overlapping: Int32Array;

  constructor(
    engine: Engine,
    tasks: readonly RigidTask[],
    private readonly capacity: Var,
  ) {
    super(engine, Cost.Medium);
    const sorted = tasks.toSorted((a, b) => b.height - a.height);
    const count = tasks.length;
    this.start = int32s(sorted.map((task) => task.start));
    this.duration = new Float64Array(sorted.map((task) => task.duration));
    this.height = new Float64Array(sorted.map((task) => task.height));
    this.tallest = sorted[0].height;
    [this.lst, this.ect] = [new Float64Array(count), new Float64Array(count)];
    [this.byLst, this.byEct, this.overlapping] = [indices(count), indices(count), indices(count)];
    [this.begin, this.end, this.level] = [0, 1, 2].map(() => new Float64Array(2 * count));
    for (const task of tasks) this.watchBounds(task.start);
    this.watchMin(neg(capacity));
  }

  propagate(): boolean {
    const { domains, height, level, lst, ect, duration } = this;
    const capacity = domains.max(this.capacity);
    this.buildProfile(Math.min(capacity - this.tallest, domains.min(this.capacity)));
    this.spend(6 * height.length);
    if (this.segments === 0) return true;

    let peak = 0;
    for (let at = 1; at < this.segments; at++) if (level[at] > level[peak]) peak = at;
    if (level[peak] > domains.min(this.capacity)) {
      const middle = Math.floor((this.begin[peak] + this.end[peak] - 1) / 2);
      if (!this.setMin(this.capacity, level[peak], this.note(Rule.Overload, -1, middle))) return false;
    }
    for (let task = 0; task < height.length && level[peak] + height[task] > capacity; task++) {
      if (lst[task] + duration[task] === ect[task]) continue;
      if (!this.pushStart(task, capacity - height[task]) || !this.pushEnd(task, capacity - height[task])) return false;
    }
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const { notes } = this.trail;
    const rule: Rule = notes[cause];
    const task = notes[cause + 1];
    const time = notes[cause + 2];
    if (rule === Rule.Overload) return this.explainLevel(why, time, time, task, bound);

    const start = this.start[task];
    const duration = this.duration[task];
    const level = why.addMax(this.capacity) - this.height[task] + 1;
    if (rule === Rule.PushStart) {
      const to = Math.max(time, bound - 1);
      const from = Math.min(to, why.min(start) + duration - 1);
      why.addAtLeast(start, from + 1 - duration);
      this.explainLevel(why, from, to, task, level);
    } else {
      const from = Math.min(time, duration - bound);
      const to = Math.max(from, why.max(start));
      why.addAtMost(start, to);
      this.explainLevel(why, from, to, task, level);
    }
  }

  private buildProfile(threshold: number): void {
    const { domains, start, duration, height, lst, ect, byLst, byEct } = this;
    const count = start.length;
    for (let task = 0; task < count; task++) {
      lst[task] = domains.max(start[task]);
      ect[task] = domains.min(start[task]) + duration[task];
    }
    resort(byLst, lst, count);
    resort(byEct, ect, count);

    let segments = 0;
    let level = 0;
    let since = -Infinity;
    for (let opened = 0, closed = 0; closed < count;) {
      const opens = opened < count && lst[byLst[opened]] < ect[byEct[closed]];
      const task = opens ? byLst[opened++] : byEct[closed++];
      if (lst[task] >= ect[task]) continue;
      const time = opens ? lst[task] : ect[task];
      if (level > threshold && time > since) {
        this.begin[segments] = since;
        this.end[segments] = time;
        this.level[segments++] = level;
      }
      level += opens ? height[task] : -height[task];
      since = time;
    }
    this.segments = segments;
  }

  /** The first segment that ends after `time`. */
  private segmentAfter(time: number): number {
    return lastAtMost(this.end, this.segments, time) + 1;
  }

  /** A task cannot run where the others leave less than its height. `limit` is the most that they may use. */
  private pushStart(task: number, limit: number): boolean {
    const { begin, end, level } = this;
    const duration = this.duration[task];
    let est = this.ect[task] - duration;
    for (let at = this.segmentAfter(est); at < this.segments && begin[at] < est + duration; at++) {
      if (level[at] <= limit || this.isPartOf(task, at)) continue;
      est = end[at];
      if (!this.setMin(this.start[task], est, this.note(Rule.PushStart, task, begin[at]))) return false;
    }
    return true;
  }

  private pushEnd(task: number, limit: number): boolean {
    const { begin, end, level } = this;
    const duration = this.duration[task];
    let lst = this.lst[task];
    for (let at = Math.min(this.segmentAfter(lst + duration - 1), this.segments - 1); at >= 0 && end[at] > lst; at--) {
      if (level[at] <= limit || begin[at] >= lst + duration || this.isPartOf(task, at)) continue;
      lst = begin[at] - duration;
      if (!this.setMax(this.start[task], lst, this.note(Rule.PushEnd, task, end[at] - 1))) return false;
    }
    return true;
  }

  private isPartOf(task: number, segment: number): boolean {
    return this.lst[task] <= this.begin[segment] && this.begin[segment] < this.ect[task];
  }

  /** Premises for: throughout `from..to`, the tasks other than `except` use at least `level`. */
  private explainLevel(why: Explanation, from: number, to: number, except: number, level: number): void {
    const { domains, start, duration, height, overlapping } = this;
    let count = 0;
    let spare = -level;
    for (let task = 0; task < start.length; task++) {
      const x = start[task];
      // The present bounds rule out most tasks without a look into the past.
      if (domains.max(x) > from || domains.min(x) + duration[task] <= to || task === except) continue;
      if (why.max(x) > from || why.min(x) + duration[task] <= to) continue;
      overlapping[count++] = task;
      spare += height[task];
    }
    for (let i = count - 1; i >= 0; i--) {
      const task = overlapping[i];
      if (height[task] <= spare) {
        spare -= height[task];
        continue;
      }
      why.addAtMost(start[task], from);
      why.addAtLeast(start[task], to + 1 - duration[task]);
    }
    this.spend(start.length);
  }

  private note(rule: Rule, task: number, time: number): number {
    const cause = this.trail.note(rule);
    this.trail.note(task);
    this.trail.note(time);
    return cause;
  }
}
