import { type Lit, not, type Var } from '../engine/core/types.js';
import type { Term } from '../engine/propagators/linear.js';
import { negated, postLinear, postLinearEquality, term } from '../engine/propagators/post-linear.js';
import type { Context } from './context.js';
import { int, ints, varInt, varInts } from './parameters.js';
import { type Predicates, relation, requireSameLength } from './predicate.js';

type Post = (context: Context, condition: Lit, terms: readonly Term[], limit: number) => void;

const atMost: Post = ({ engine }, condition, terms, limit) => postLinear(engine, terms, limit, condition);
const above: Post = ({ engine }, condition, terms, limit) => postLinear(engine, negated(terms), -limit - 1, condition);
const equal: Post = ({ engine }, condition, terms, limit) => postLinearEquality(engine, terms, limit, condition);
const different: Post = (context, condition, terms, limit) => {
  const [less, more] = [context.engine.newBool(), context.engine.newBool()];
  context.engine.addClause([not(condition), less, more]);
  atMost(context, less, terms, limit - 1);
  above(context, more, terms, limit);
};

function termsOf(coefficients: readonly number[], xs: readonly Var[]): Term[] {
  requireSameLength(coefficients, xs);
  return xs.map((x, i) => term(coefficients[i], x));
}

const dot = (coefficients: readonly number[], xs: readonly number[]): bigint =>
  xs.reduce((sum, x, i) => sum + BigInt(coefficients[i]) * BigInt(x), 0n);

function linear(name: string, enforce: Post, refute: Post, holds: (sum: bigint, limit: bigint) => boolean): Predicates {
  return relation(name, [ints, varInts, int], {
    enforce: (context, condition, coefficients, xs, limit) =>
      enforce(context, condition, termsOf(coefficients, xs), limit),
    refute: (context, condition, coefficients, xs, limit) =>
      refute(context, condition, termsOf(coefficients, xs), limit),
    holds: (coefficients, xs, limit) => holds(dot(coefficients, xs), BigInt(limit)),
  });
}

function binary(
  name: string,
  enforce: Post,
  refute: Post,
  limit: number,
  holds: (x: number, y: number) => boolean,
): Predicates {
  return relation(name, [varInt, varInt], {
    enforce: (context, condition, x, y) => enforce(context, condition, [term(1, x), term(-1, y)], limit),
    refute: (context, condition, x, y) => refute(context, condition, [term(1, x), term(-1, y)], limit),
    holds,
  });
}

export const comparisons: Predicates = {
  ...linear('int_lin_le', atMost, above, (sum, limit) => sum <= limit),
  ...linear('int_lin_eq', equal, different, (sum, limit) => sum === limit),
  ...linear('int_lin_ne', different, equal, (sum, limit) => sum !== limit),
  ...binary('int_le', atMost, above, 0, (x, y) => x <= y),
  ...binary('int_lt', atMost, above, -1, (x, y) => x < y),
  ...binary('int_eq', equal, different, 0, (x, y) => x === y),
  ...binary('int_ne', different, equal, 0, (x, y) => x !== y),
};
