import { type Lit, not } from '../engine/core/types.js';
import { postEquivalence } from '../engine/propagators/logic.js';
import type { Context } from './context.js';
import { varBool, varBools, varInt } from './parameters.js';
import { predicate, type Predicates, relation } from './predicate.js';

function postDisjunction({ engine }: Context, literals: readonly Lit[], result: Lit): void {
  engine.addClause([not(result), ...literals]);
  for (const literal of literals) engine.addClause([result, not(literal)]);
}

export const booleans: Predicates = {
  ...relation('bool_clause', [varBools, varBools], {
    enforce: ({ engine }, condition, xs, ys) => engine.addClause([not(condition), ...xs, ...ys.map(not)]),
    refute: ({ engine }, condition, xs, ys) =>
      [...xs.map(not), ...ys].forEach((x) => engine.addClause([not(condition), x])),
    holds: (xs, ys) => xs.includes(true) || ys.includes(false),
  }),
  ...relation('bool_eq', [varBool, varBool], {
    enforce: ({ engine }, condition, x, y) => postEquivalence(engine, x, y, condition),
    refute: ({ engine }, condition, x, y) => postEquivalence(engine, x, not(y), condition),
    holds: (x, y) => x === y,
  }),
  bool_not: predicate([varBool, varBool], {
    post: ({ engine }, x, y) => postEquivalence(engine, x, not(y)),
    holds: (x, y) => x !== y,
  }),
  array_bool_or: predicate([varBools, varBool], {
    post: postDisjunction,
    holds: (xs, result) => result === xs.includes(true),
  }),
  array_bool_and: predicate([varBools, varBool], {
    post: (context, xs, result) => postDisjunction(context, xs.map(not), not(result)),
    holds: (xs, result) => result === !xs.includes(false),
  }),
  bool2int: predicate([varBool, varInt], {
    post({ engine }, x, y) {
      engine.requireMin(y, 0);
      engine.requireMax(y, 1);
      postEquivalence(engine, x, engine.domains.atLeast(y, 1));
    },
    holds: (x, y) => Number(x) === y,
  }),
};
