import { lastAtMost } from '../../../core/arrays.js';

/** A fixed function of time, such as a tariff: `level[i]` for `begin[i] <= t < begin[i + 1]`, and 0 at first. */
export class StepFunction {
  readonly size: number;
  readonly begin: Float64Array;
  readonly least: number;
  readonly greatest: number;
  private readonly level: Float64Array;
  /** The integral up to each piece. */
  private readonly area: Float64Array;
  /** A binary tree of least levels, with the pieces as its leaves. */
  private readonly tree: Float64Array;
  /** The integral of the absolute level up to the last piece. */
  private readonly magnitude: number = 0;

  /** `changes` gives, for some times, how much the level rises then. */
  constructor(changes: ReadonlyMap<number, number>) {
    const times = [...changes.keys()].filter((time) => changes.get(time) !== 0).sort((a, b) => a - b);
    const size = (this.size = times.length + 1);
    const begin = (this.begin = Float64Array.from([-Infinity, ...times, Infinity]));
    const [level, area] = ([this.level, this.area] = [0, 1].map(() => new Float64Array(size)));
    for (let i = 1; i < size; i++) {
      const last = i > 1 ? level[i - 1] * (begin[i] - begin[i - 1]) : 0;
      level[i] = level[i - 1] + (changes.get(begin[i]) as number);
      area[i] = area[i - 1] + last;
      this.magnitude += Math.abs(last);
    }
    const tree = (this.tree = new Float64Array(2 * size));
    tree.set(level, size);
    for (let node = size - 1; node > 0; node--) tree[node] = Math.min(tree[2 * node], tree[2 * node + 1]);
    this.least = level.reduce((a, b) => Math.min(a, b));
    this.greatest = level.reduce((a, b) => Math.max(a, b));
  }

  pieceAt(time: number): number {
    return lastAtMost(this.begin, this.size, time);
  }

  levelAt(time: number): number {
    return this.level[this.pieceAt(time)];
  }

  /** The sum of the levels at all times before this one. */
  areaBefore(time: number): number {
    const i = this.pieceAt(time);
    return i === 0 ? 0 : this.area[i] + this.level[i] * (time - this.begin[i]);
  }

  /** The sum of the levels at `length` times. It is exact in the last piece too, however late that is. */
  areaFrom(time: number, length: number): number {
    const last = this.size - 1;
    if (time >= this.begin[last]) return this.level[last] * length + 0;
    return this.areaBefore(time + length) - this.areaBefore(time);
  }

  /** No sum that `areaFrom` works with for this length is further from 0. */
  magnitudeOf(length: number): number {
    return this.magnitude + Math.abs(this.level[this.size - 1]) * length;
  }

  /** No integral over times before this one is further from 0. */
  magnitudeBefore(time: number): number {
    const last = this.size - 1;
    return this.magnitudeOf(last > 0 ? Math.max(0, time - this.begin[last]) : 0);
  }

  /** The least level at the times `first..last`. */
  leastLevel(first: number, last: number): number {
    const { tree, size } = this;
    let least = Infinity;
    for (let from = size + this.pieceAt(first), to = size + this.pieceAt(last) + 1; from < to; from >>= 1, to >>= 1) {
      if (from & 1) least = Math.min(least, tree[from++]);
      if (to & 1) least = Math.min(least, tree[--to]);
    }
    return least;
  }

  /** The nearest time beyond this one, in the direction 1 or -1, at which a piece begins. */
  changeBeyond(time: number, direction: number): number {
    return direction > 0 ? this.begin[this.pieceAt(time) + 1] : this.begin[this.pieceAt(time - 1)];
  }
}
