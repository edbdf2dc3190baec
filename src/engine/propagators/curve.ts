import type { Engine } from '../core/engine.js';
import type { Explanation } from '../core/explanation.js';
import { Cost, Propagator } from '../core/propagator.js';
import { neg, type Var } from '../core/types.js';

const LEAST_LENGTH = 48;
/** A curve takes at least this many average steps to cross its range. */
const SMOOTHNESS = 8;
const BLOCK = 16;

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

/** Which bound rose: of the index or of the result, and of it or its negation. */
const enum Cause {
  IndexMin,
  IndexMax,
  ResultMin,
  ResultMax,
}

/** `values[index] = result`, counting from 1, on bounds. It needs no literal for each value. */
export class Curve extends Propagator {
  /** For each block of values, the least, and then the least of their negations. */
  private readonly blocks: Float64Array;

  constructor(
    engine: Engine,
    private readonly index: Var,
    private readonly values: readonly number[],
    private readonly result: Var,
  ) {
    super(engine, Cost.Low);
    this.blocks = new Float64Array(2 * Math.ceil(values.length / BLOCK)).fill(Infinity);
    values.forEach((value, i) => {
      const at = 2 * Math.floor(i / BLOCK);
      this.blocks[at] = Math.min(this.blocks[at], value);
      this.blocks[at + 1] = Math.min(this.blocks[at + 1], 0 - value);
    });
    this.watchBounds(index);
    this.watchBounds(result);
  }

  propagate(): boolean {
    const { index, result } = this;
    return (
      this.trim(index, 1, Cause.IndexMin) &&
      this.trim(neg(index), -1, Cause.IndexMax) &&
      this.setMin(result, this.least(1), Cause.ResultMin) &&
      this.setMin(neg(result), this.least(-1), Cause.ResultMax)
    );
  }

  explain(cause: Cause, bound: number, why: Explanation): void {
    const { index, values, result } = this;
    const sign = cause === Cause.IndexMin || cause === Cause.ResultMin ? 1 : -1;
    if (cause === Cause.ResultMin || cause === Cause.ResultMax) {
      // The widest stretch that is as high.
      let [first, last] = [why.min(index), why.max(index)];
      while (first > 1 && sign * values[first - 2] >= bound) first--;
      while (last < values.length && sign * values[last] >= bound) last++;
      this.spend(last - first);
      why.addAtLeast(index, first);
      return why.addAtMost(index, last);
    }
    const min = why.min(result);
    let [below, above] = [-Infinity, Infinity];
    for (let at = why.addMin(sign > 0 ? index : neg(index)); at < bound; at++) {
      const value = values[sign * at - 1];
      if (value < min) below = Math.max(below, value);
      else above = Math.min(above, value);
    }
    if (below > -Infinity) why.addAtLeast(result, below + 1);
    if (above < Infinity) why.addAtMost(result, above - 1);
  }

  /** Raises `side`, which is the index times `sign`, past the values that the result cannot take. */
  private trim(side: Var, sign: number, cause: Cause): boolean {
    const { domains, values, result } = this;
    const [min, max, last] = [domains.min(result), domains.max(result), domains.max(side)];
    let at = domains.min(side);
    while (at <= last && (values[sign * at - 1] < min || values[sign * at - 1] > max)) at++;
    this.spend(at - domains.min(side));
    return this.setMin(side, at, cause);
  }

  /** The least of the values that the index allows, times `sign`. */
  private least(sign: number): number {
    const { values, blocks } = this;
    const end = this.domains.max(this.index);
    let least = Infinity;
    for (let at = this.domains.min(this.index) - 1; at < end; this.engine.steps++) {
      const isWhole = at % BLOCK === 0 && at + BLOCK <= end;
      const value = isWhole ? blocks[(2 * at) / BLOCK + (sign > 0 ? 0 : 1)] : sign * values[at] + 0;
      if (value < least) least = value;
      at += isWhole ? BLOCK : 1;
    }
    return least;
  }
}
