import type { Constraint, Scalar } from '../flatzinc/model.js';
import { Variable } from '../flatzinc/model.js';

/** `x + lag <= y`. */
export interface Difference {
  readonly x: Variable;
  readonly lag: number;
  readonly y: Variable;
}

/** A clause that says: one time is well before another or well after it, unless one of some literals holds. */
export interface SeparatingClause {
  /** The Booleans of the two orders. */
  readonly orders: readonly Variable[];
  readonly forward: Difference;
  readonly backward: Difference;
  /** The other literals. */
  readonly positive: readonly Scalar[];
  readonly negative: readonly Scalar[];
}

export function separationIn(
  positive: readonly Scalar[],
  negative: readonly Scalar[],
  definitionOf: (x: Scalar) => Constraint | undefined,
): SeparatingClause | undefined {
  const orders = positive.filter((x) => differenceIn(definitionOf(x))) as Variable[];
  if (orders.length !== 2) return undefined;
  const [forward, backward] = orders.map((x) => differenceIn(definitionOf(x)) as Difference);
  if (forward.x !== backward.y || forward.y !== backward.x || forward.lag <= 0 || backward.lag <= 0) return undefined;
  return { orders, forward, backward, positive: positive.filter((x) => !orders.includes(x as Variable)), negative };
}

/** Lags stay far inside the exact range. */
const MAX_LAG = 2 ** 48;

function differenceIn(definition: Constraint | undefined): Difference | undefined {
  const between = (x: unknown, lag: number, y: unknown): Difference | undefined =>
    x instanceof Variable && y instanceof Variable && x !== y && lag <= MAX_LAG ? { x, lag, y } : undefined;
  if (definition?.name === 'int_lt_reif') return between(definition.args[0], 1, definition.args[1]);
  if (definition?.name !== 'int_lin_le_reif') return undefined;
  const [coefficients, xs, limit] = definition.args as [number[], Scalar[], number];
  if (xs.length !== 2 || coefficients.length !== 2) return undefined;
  return between(xs[coefficients.indexOf(1)], 0 - limit, xs[coefficients.indexOf(-1)]);
}
