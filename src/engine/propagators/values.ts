import type { Engine } from '../core/engine.js';
import type { Range } from '../core/equalities.js';
import type { Var } from '../core/types.js';

/** Posting that is too long for one step. It yields often, so that its caller can serve time limits. */
export type Posting = Generator<void, void>;

export const widthOf = ({ domains }: Engine, x: Var): number => domains.max(x) - domains.min(x);

export const hasAtMost = (engine: Engine, x: Var, values: number): boolean =>
  widthOf(engine, x) < values || engine.equalities.size(x) <= values;

/** The values that `x` may take, ascending. For small domains only. */
export function valuesOf(engine: Engine, x: Var): number[] {
  const values: number[] = [];
  for (const [min, max] of engine.equalities.ranges(x)) for (let value = min; value <= max; value++) values.push(value);
  return values;
}

/** Gives every value of `x` its literal. */
export function encode(engine: Engine, x: Var): void {
  const { equalities } = engine;
  // The least and the greatest value are bounds, and need no Boolean of their own.
  if (equalities.literalCount(x) >= widthOf(engine, x) - 1) return;
  for (const value of valuesOf(engine, x)) equalities.literal(x, value);
}

/** Whether most values of `x` have a literal, which shows that some constraint reasons about them one by one. */
export function isEncoded(engine: Engine, x: Var): boolean {
  const count = engine.equalities.literalCount(x);
  return count > 0 && hasAtMost(engine, x, 2 * count + 2);
}

/** Leaves `x` no values but these, which ascend. */
export function keepValues(engine: Engine, x: Var, values: Iterable<number>): void {
  const ranges: Range[] = [];
  let count = 0;
  for (const value of values) {
    if (!engine.equalities.allows(x, value)) continue;
    const extended = ranges.at(-1)?.[1] === value - 1 ? ranges.pop() : undefined;
    ranges.push([extended?.[0] ?? value, value]);
    count++;
  }
  if (count < engine.equalities.size(x)) engine.equalities.narrow(x, ranges);
}
