import { EagerPropagator } from '../core/eager-propagator.js';
import type { Engine } from '../core/engine.js';
import { Cost } from '../core/propagator.js';
import { neg, type Var } from '../core/types.js';

const LEAST_LENGTH = 48;
/** A curve takes at least this many average steps to cross its range. */
const SMOOTHNESS = 8;

/** Whether a table is long and changes by small steps, as prices and counts over time do. Then its bounds say most. */
export function isCurve(values: readonly number[], first: number, last: number): boolean {
  let [min, max, variation] = [values[first], values[first], 0];
  for (let i = first + 1; i <= last; i++) {
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
    variation += Math.abs(values[i] - values[i - 1]);
  }
  const steps = last - first;
  return steps >= LEAST_LENGTH && max - min >= SMOOTHNESS && SMOOTHNESS * variation <= steps * (max - min);
}

/** `values[index] = result`, counting from 1, on bounds. It needs no literal for each value. */
export class Curve extends EagerPropagator {
  constructor(
    engine: Engine,
    private readonly index: Var,
    private readonly values: readonly number[],
    private readonly result: Var,
  ) {
    super(engine, Cost.Low);
    this.watchBounds(index);
    this.watchBounds(result);
  }

  propagate(): boolean {
    const { index, result } = this;
    return this.trim(index, 1) && this.trim(neg(index), -1) && this.bound(result, 1) && this.bound(neg(result), -1);
  }

  /** Raises `side`, which is the index times `sign`, past the values that the result cannot take. */
  private trim(side: Var, sign: number): boolean {
    const { domains, values, result } = this;
    const [min, max, last] = [domains.min(result), domains.max(result), domains.max(side)];
    let [below, above] = [-Infinity, Infinity];
    let at = domains.min(side);
    for (; at <= last; at++) {
      const value = values[sign * at - 1];
      if (value < min) below = Math.max(below, value);
      else if (value > max) above = Math.min(above, value);
      else break;
    }
    if (at === domains.min(side)) return true;
    this.spend(at - domains.min(side));
    if (below > -Infinity) this.givenAtLeast(result, below + 1);
    if (above < Infinity) this.givenAtMost(result, above - 1);
    return this.setMin(side, at, this.givenMin(side).cause());
  }

  /** Raises `side`, which is the result times `sign`, to the least that the index allows. */
  private bound(side: Var, sign: number): boolean {
    const { domains, values, index } = this;
    const known = domains.min(side);
    let first = domains.min(index);
    let last = domains.max(index);
    let least = Infinity;
    let at = first;
    for (; at <= last && least > known; at++) least = Math.min(least, sign * values[at - 1]);
    this.spend(at - first);
    if (least <= known) return true;
    // The premises are the widest stretch that is as high.
    while (first > 1 && sign * values[first - 2] >= least) first--;
    while (last < values.length && sign * values[last] >= least) last++;
    this.spend(last - first);
    return this.setMin(side, least + 0, this.givenAtLeast(index, first).givenAtMost(index, last).cause());
  }
}
