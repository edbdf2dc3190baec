import { larger, lastAtMost } from '../../core/arrays.js';

/** The open times, as stretches `begin[k] <= t < end[k]` that ascend and do not touch. Every look-up is logarithmic. */
export class Calendar {
  readonly count: number;
  /** Both go on to infinity after the last stretch. */
  readonly begin: Float64Array;
  readonly end: Float64Array;
  readonly longestStretch: number;
  /** The same calendar with time running backwards, for a mirrored task. */
  readonly mirrored: Calendar;
  /** The number of open times before each stretch, and then in all. */
  private readonly before: Float64Array;
  private readonly longestSpans = new Map<number, number>();
  /** The stretch that was last looked up, which the next look-up mostly wants too. */
  private recent = 0;

  /** `edges` has each stretch's begin and end. */
  constructor(edges: readonly number[], mirrored?: Calendar) {
    const count = (this.count = edges.length / 2);
    [this.begin, this.end] = [0, 1].map((side) =>
      Float64Array.from({ length: count + 1 }, (_, k) => edges[2 * k + side] ?? Infinity),
    );
    this.before = new Float64Array(count + 1);
    this.longestStretch = 0;
    for (let k = 0; k < count; k++) {
      this.before[k + 1] = this.before[k] + this.end[k] - this.begin[k];
      this.longestStretch = Math.max(this.longestStretch, this.end[k] - this.begin[k]);
    }
    this.mirrored = mirrored ?? new Calendar(edges.map((time) => 0 - time).reverse(), this);
  }

  /** The stretch that holds `time`, or else the next one. */
  stretchFrom(time: number): number {
    const { end, recent } = this;
    if (time < end[recent] && (recent === 0 || time >= end[recent - 1])) return recent;
    return (this.recent = lastAtMost(end, this.count, time) + 1);
  }

  /** Where the closed times before a stretch begin. */
  closedFrom(stretch: number): number {
    return stretch > 0 ? this.end[stretch - 1] : -Infinity;
  }

  /** The number of open times before `time`. */
  workBefore(time: number): number {
    const k = this.stretchFrom(time);
    return time > this.begin[k] ? this.before[k] + time - this.begin[k] : this.before[k];
  }

  /** The first time that has this many open times before it, which may be infinite either way. */
  timeOf(work: number): number {
    const k = lastAtMost(this.before, this.count + 1, work - 1);
    return k < 0 ? -Infinity : this.begin[k] + (work - this.before[k]);
  }

  /** When a task ends that starts no sooner than `start` and has some work to do. */
  finish(start: number, work: number): number {
    const k = this.stretchFrom(start);
    const unpaused = larger(start, this.begin[k]) + work;
    return unpaused <= this.end[k] ? unpaused : this.timeOf(this.workBefore(start) + work);
  }

  /** The longest that up to this much work can take, pauses included. */
  longestSpan(most: number): number {
    const total = this.before[this.count];
    const work = Math.min(most, total);
    if (work <= 0) return 0;
    let longest = this.longestSpans.get(work);
    if (longest === undefined) {
      const lastStart = this.timeOf(total - work + 1) - 1;
      // Within a stretch, a later start never takes less time.
      const starts = this.end.subarray(0, this.count).map((end) => Math.min(end - 1, lastStart));
      longest = starts.reduce((span, start) => Math.max(span, this.finish(start, work) - start), 0);
      this.longestSpans.set(work, longest);
    }
    return longest;
  }
}
