import { indices, int32s, type Int32s, lastAtMost, resort } from '../core/arrays.js';
import type { Engine } from '../core/engine.js';
import type { Explanation } from '../core/explanation.js';
import { Cost, Propagator } from '../core/propagator.js';
import type { Var } from '../core/types.js';
import { Backoff } from './backoff.js';

/**
 * Raises the lower bounds of variables that must all differ. A Hall interval holds as many variables as values, so any
 * other variable that starts within it must lie beyond it. It may skip runs, so it needs a propagator on values.
 *
 * The variables take their least free value in the order of their upper bounds. A block of taken values that ends at
 * the current upper bound is a Hall interval. Values are kept in buckets, one from each lower bound to the next.
 */
export class HallIntervals extends Propagator {
  private readonly xs: Int32s<Var>;
  private readonly mins: Float64Array;
  private readonly maxes: Float64Array;
  private readonly byMin: Int32Array;
  private readonly byMax: Int32Array;
  private readonly bucketOf: Int32Array;
  /** For each bucket: its first free value, where the block up to that starts, and itself or a later one with room. */
  private readonly free: Float64Array;
  private readonly blockStart: Float64Array;
  private readonly roomAt: Int32Array;
  /** The maximal Hall intervals so far, ascending. */
  private readonly hallStarts: Float64Array;
  private readonly hallEnds: Float64Array;
  private readonly backoff = new Backoff();

  constructor(engine: Engine, xs: readonly Var[]) {
    super(engine, Cost.High);
    const n = xs.length;
    const floats = (): Float64Array => new Float64Array(n);
    this.xs = int32s(xs);
    [this.mins, this.maxes, this.free, this.blockStart] = [floats(), floats(), floats(), floats()];
    [this.hallStarts, this.hallEnds] = [floats(), floats()];
    [this.byMin, this.byMax, this.bucketOf, this.roomAt] = [indices(n), indices(n), indices(n), indices(n)];
    for (const x of xs) this.watchBounds(x);
  }

  propagate(): boolean {
    if (!this.backoff.isDue()) return true;
    const { xs, mins, maxes, byMax, hallStarts, hallEnds } = this;
    this.spend(12 * xs.length);
    this.openBuckets();
    let halls = 0;
    for (let k = 0; k < xs.length; k++) {
      const i = byMax[k];
      const hall = lastAtMost(hallStarts, halls, mins[i]);
      if (hall >= 0 && mins[i] <= hallEnds[hall] && !this.pushPast(i, hall)) return false;
      const bucket = this.takeValue(this.bucketOf[i]);
      if (this.free[bucket] <= maxes[i]) continue;
      while (halls > 0 && hallStarts[halls - 1] >= this.blockStart[bucket]) halls--;
      hallStarts[halls] = this.blockStart[bucket];
      hallEnds[halls++] = maxes[i];
    }
    return true;
  }

  explain(note: number, _bound: number, why: Explanation): void {
    const { xs } = this;
    const { notes } = this.trail;
    const [pushed, start, end] = [notes[note], notes[note + 1], notes[note + 2]];
    why.addAtLeast(xs[pushed], start);
    for (let i = 0; i < xs.length; i++) {
      if (i === pushed || why.min(xs[i]) < start || why.max(xs[i]) > end) continue;
      why.addAtLeast(xs[i], start);
      why.addAtMost(xs[i], end);
    }
    this.spend(4 * xs.length);
  }

  private openBuckets(): void {
    const { domains, xs, mins, maxes, byMin } = this;
    const n = xs.length;
    for (let i = 0; i < n; i++) {
      mins[i] = domains.min(xs[i]);
      maxes[i] = domains.max(xs[i]);
    }
    resort(byMin, mins, n);
    resort(this.byMax, maxes, n);
    for (let bucket = n - 1; bucket >= 0; bucket--) {
      const min = mins[byMin[bucket]];
      this.free[bucket] = this.blockStart[bucket] = min;
      this.bucketOf[byMin[bucket]] = bucket;
      this.roomAt[bucket] = bucket + 1 < n && mins[byMin[bucket + 1]] === min ? this.roomAt[bucket + 1] : bucket;
    }
  }

  /** Takes the first free value from the bucket on. Returns the bucket in which that value's block ends. */
  private takeValue(from: number): number {
    const bucket = this.firstWithRoom(from);
    this.free[bucket]++;
    if (bucket + 1 === this.xs.length || this.free[bucket] < this.mins[this.byMin[bucket + 1]]) return bucket;
    const next = (this.roomAt[bucket] = this.firstWithRoom(bucket + 1));
    this.blockStart[next] = this.blockStart[bucket];
    return next;
  }

  private firstWithRoom(bucket: number): number {
    const { roomAt } = this;
    while (roomAt[bucket] !== bucket) bucket = roomAt[bucket] = roomAt[roomAt[bucket]];
    return bucket;
  }

  private pushPast(i: number, hall: number): boolean {
    // An interval of one value tells nothing that the propagator on values does not.
    if (this.hallEnds[hall] > this.hallStarts[hall]) this.backoff.reward();
    const note = this.trail.note(i);
    this.trail.note(this.hallStarts[hall]);
    this.trail.note(this.hallEnds[hall]);
    return this.setMin(this.xs[i], this.hallEnds[hall] + 1, note);
  }
}
