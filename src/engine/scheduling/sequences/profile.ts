import { larger } from '../../core/arrays.js';
import type { Dimension, Tour } from './tour.js';

/**
 * One dimension along a list of stops, summed up from both ends so that an insertion is quick to price.
 * A value above its ceiling is cut back, and what is cut counts as `excess` (Nagata, Bräysy and Dullaert, 2010).
 */
export class Profile {
  excess = 0;
  cost = 0;
  /** Stops that pricing has walked over. */
  walked = 0;

  private readonly size: number;
  private readonly hasRates: boolean;
  /** The least value at each stop, and the greatest that adds no excess later. */
  private readonly least: Float64Array;
  private readonly greatest: Float64Array;
  private readonly excessBefore: Float64Array;
  private readonly excessAfter: Float64Array;
  /** The peak is the greatest of `peakBefore`, `peakAfter`, and the value at the stop plus `toPeak`. */
  private readonly peakBefore: Float64Array;
  private readonly peakAfter: Float64Array;
  private readonly toPeak: Float64Array;
  private height = 0;
  private length = 0;

  constructor(
    { size, anchor }: Tour,
    private readonly dimension: Dimension,
    /** The anchor is both the first stop and the last. */
    private readonly stops: Int32Array,
    /** The price of a unit of excess. */
    private readonly penalty: number,
  ) {
    this.size = size;
    this.hasRates = dimension.rate.some((rate) => rate > 0);
    const column = (): Float64Array => new Float64Array(size + 1);
    [this.least, this.greatest, this.excessBefore, this.excessAfter] = [column(), column(), column(), column()];
    [this.peakBefore, this.peakAfter, this.toPeak] = [column(), column(), column()];
    // The anchor's arc to itself is never taken, and so has just the bounds of its variable.
    this.least[0] = dimension.floor[anchor * size + anchor];
  }

  /** Catches up with the stops, of which the last is at `length`. */
  update(length: number): void {
    const { stops, size, least, greatest, excessBefore, excessAfter } = this;
    const { lag, floor, ceiling } = this.dimension;
    this.length = length;
    for (let at = 0, value = least[0], excess = 0; at < length; at++) {
      const arc = stops[at] * size + stops[at + 1];
      const over = larger(value - ceiling[arc], 0);
      least[at + 1] = value = larger(value - over + lag[arc], floor[arc]);
      excessBefore[at + 1] = excess += over;
    }
    greatest[length] = ceiling[stops[0] * size + stops[0]];
    excessAfter[length] = 0;
    for (let at = length - 1, value = greatest[length], excess = 0; at >= 0; at--) {
      const arc = stops[at] * size + stops[at + 1];
      const over = larger(floor[arc] - value, 0);
      greatest[at] = value = -larger(lag[arc] - value - over, -ceiling[arc]);
      excessAfter[at] = excess += over;
    }
    this.excess = excessBefore[length] + larger(least[length] - greatest[length], 0);
    this.cost = (this.hasRates ? this.sumOfRates() : 0) + this.updatePeak();
  }

  /** What it adds in cost and penalty to visit `node` after the stop `at`. Any answer above `limit` may be too low. */
  priceOfInsertion(node: number, at: number, limit: number): number {
    const { stops, size, least } = this;
    const { lag, floor, ceiling, rate, due, peak } = this.dimension;
    const entry = stops[at] * size + node;
    const exit = node * size + stops[at + 1];
    const overBefore = larger(least[at] - ceiling[entry], 0);
    const value = larger(least[at] - overBefore + lag[entry], floor[entry]);
    const over = larger(value - ceiling[exit], 0);
    const next = larger(value - over + lag[exit], floor[exit]);
    const overAfter = larger(next - this.greatest[at + 1], 0);
    const excess = this.excessBefore[at] + overBefore + over + overAfter + this.excessAfter[at + 1];
    let price = this.penalty * (excess - this.excess);
    if (peak) {
      const own = larger(this.peakBefore[at], value + peak.tails[node]);
      price += peak.rate * (larger(own, larger(this.peakAfter[at + 1], next + this.toPeak[at + 1])) - this.height);
    }
    if (!this.hasRates) return price;
    price += rate[node] * larger(value - due[node], 0);
    return price + this.priceOfShift(at + 1, next, limit - price);
  }

  /** The change in the nodes' costs if the stop `at` gets this value. */
  private priceOfShift(at: number, value: number, limit: number): number {
    const { stops, size, least, length } = this;
    const { lag, floor, ceiling, rate, due } = this.dimension;
    const first = at;
    let price = 0;
    for (; value !== least[at] && (price <= limit || value < least[at]); at++) {
      const node = stops[at];
      price += rate[node] * (larger(value, due[node]) - larger(least[at], due[node]));
      if (at === length) break;
      const arc = node * size + stops[at + 1];
      value = larger((value < ceiling[arc] ? value : ceiling[arc]) + lag[arc], floor[arc]);
    }
    this.walked += at - first;
    return price;
  }

  private sumOfRates(): number {
    const { stops, least } = this;
    const { rate, due } = this.dimension;
    let sum = 0;
    for (let at = 1; at <= this.length; at++) sum += rate[stops[at]] * larger(least[at] - due[stops[at]], 0);
    return sum;
  }

  /** Returns the cost of the peak. */
  private updatePeak(): number {
    const { stops, size, length, least, peakBefore, peakAfter, toPeak } = this;
    const { lag, floor, peak } = this.dimension;
    if (!peak) return 0;
    // With none of its nodes among the stops, the peak still needs a finite height.
    peakBefore[0] = Math.min(0, least[0]);
    for (let at = 1; at <= length; at++) peakBefore[at] = larger(peakBefore[at - 1], least[at] + peak.tails[stops[at]]);
    toPeak[length] = peak.tails[stops[length]];
    peakAfter[length] = -Infinity;
    for (let at = length - 1; at > 0; at--) {
      const arc = stops[at] * size + stops[at + 1];
      toPeak[at] = larger(peak.tails[stops[at]], lag[arc] + toPeak[at + 1]);
      peakAfter[at] = larger(peakAfter[at + 1], floor[arc] + toPeak[at + 1]);
    }
    this.height = peakBefore[length];
    return peak.rate * this.height;
  }
}
