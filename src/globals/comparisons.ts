import type { Engine } from '../engine/core/engine.js';
import { FALSE, type Lit, not, TRUE, type Var } from '../engine/core/types.js';
import type { Term } from '../engine/propagators/linear.js';
import { difference, equalityLiteral, postEqual, postNotEqual } from '../engine/propagators/post-equality.js';
import { negated, postLinear, simplify, type Sum, term } from '../engine/propagators/post-linear.js';
import type { Context } from './context.js';
import { int, ints, resultInt, varBools, varInt, varInts } from './parameters.js';
import { type Predicate, predicate, type Predicates, relation, requireSameLength, Stage } from './predicate.js';

type Post = (engine: Engine, terms: readonly Term[], limit: number, condition: Lit) => void;

/** A way to compare a sum with a constant. */
interface Comparison {
  readonly enforce: Post;
  readonly refute: Post;
  literal(engine: Engine, sum: Sum): Lit | undefined;
  /** Judges the sum less the constant. */
  holds(excess: number): boolean;
}

const AT_MOST: Comparison = {
  enforce: postLinear,
  refute: (engine, terms, limit, condition) => postLinear(engine, negated(terms), -1 - limit, condition),
  literal({ domains }, { terms, limit }) {
    if (terms.length === 0) return limit >= 0 ? TRUE : FALSE;
    return terms.length > 1 ? undefined : domains.atMost(terms[0].variable, Math.floor(limit / terms[0].coefficient));
  },
  holds: (excess) => excess <= 0,
};
const EQUAL: Comparison = {
  enforce: postEqual,
  refute: postNotEqual,
  literal: equalityLiteral,
  holds: (excess) => excess === 0,
};
const DIFFERENT: Comparison = {
  enforce: postNotEqual,
  refute: postEqual,
  literal(engine, sum) {
    const equal = equalityLiteral(engine, sum);
    return equal === undefined ? undefined : not(equal);
  },
  holds: (excess) => excess !== 0,
};

function termsOf(coefficients: readonly number[], xs: readonly Var[]): Term[] {
  requireSameLength(coefficients, xs);
  return xs.map((x, i) => term(coefficients[i], x));
}

const indicatorsOf = (context: Context, xs: readonly Lit[]): Var[] => xs.map((x) => context.indicatorOf(x));

/** `sum(coefficients * xs) - limit`. Its sign is right however large the terms are. */
function excessOf(coefficients: readonly number[], xs: readonly number[], limit: number): number {
  let [excess, magnitude] = [-limit, Math.abs(limit)];
  for (let i = 0; i < xs.length; i++) {
    excess += coefficients[i] * xs[i];
    magnitude += Math.abs(coefficients[i] * xs[i]);
  }
  if (Number.isSafeInteger(magnitude)) return excess;
  return Number(xs.reduce((sum, x, i) => sum + BigInt(coefficients[i]) * BigInt(x), -BigInt(limit)));
}

function literalOf(engine: Engine, comparison: Comparison, terms: readonly Term[], limit: number): Lit | undefined {
  const sum = simplify(engine, terms, limit);
  return sum && comparison.literal(engine, sum);
}

function linear(name: string, comparison: Comparison): Predicates {
  return relation(name, [ints, varInts, int], {
    enforce: ({ engine }, condition, coefficients, xs, limit) =>
      comparison.enforce(engine, termsOf(coefficients, xs), limit, condition),
    refute: ({ engine }, condition, coefficients, xs, limit) =>
      comparison.refute(engine, termsOf(coefficients, xs), limit, condition),
    literal: ({ engine }, coefficients, xs, limit) => literalOf(engine, comparison, termsOf(coefficients, xs), limit),
    holds: (coefficients, xs, limit) => comparison.holds(excessOf(coefficients, xs, limit)),
  });
}

/** Compares `x - y` with the limit. */
function binary(name: string, comparison: Comparison, limit: number): Predicates {
  return relation(name, [varInt, varInt], {
    enforce: ({ engine }, condition, x, y) => comparison.enforce(engine, difference(x, y), limit, condition),
    refute: ({ engine }, condition, x, y) => comparison.refute(engine, difference(x, y), limit, condition),
    literal: ({ engine }, x, y) => literalOf(engine, comparison, difference(x, y), limit),
    holds: (x, y) => comparison.holds(x - y - limit),
  });
}

const linearEqualities = linear('int_lin_eq', EQUAL);

export const comparisons: Predicates = {
  ...linear('int_lin_le', AT_MOST),
  ...linear('int_lin_ne', DIFFERENT),
  ...linearEqualities,
  int_lin_eq: { ...(linearEqualities.int_lin_eq as Predicate), stage: Stage.Channel },
  ...binary('int_le', AT_MOST, 0),
  ...binary('int_lt', AT_MOST, -1),
  ...binary('int_ne', DIFFERENT, 0),
  ...binary('int_eq', EQUAL, 0),
  int_eq: predicate([resultInt, resultInt], {
    stage: Stage.Alias,
    post: (context, x, y) =>
      context.isUnbound(y) ? context.bindInt(y, context.int(x)) : context.bindInt(x, context.int(y)),
    holds: (x, y) => x === y,
  }),
  bool_lin_le: predicate([ints, varBools, int], {
    post: (context, coefficients, xs, limit) =>
      postLinear(context.engine, termsOf(coefficients, indicatorsOf(context, xs)), limit),
    holds: (coefficients, xs, limit) => excessOf(coefficients, xs.map(Number), limit) <= 0,
  }),
  bool_lin_eq: predicate([ints, varBools, varInt], {
    post: (context, coefficients, xs, sum) =>
      postEqual(context.engine, [...termsOf(coefficients, indicatorsOf(context, xs)), term(-1, sum)], 0),
    holds: (coefficients, xs, sum) => excessOf(coefficients, xs.map(Number), sum) === 0,
  }),
};
