import type { Engine } from '../engine/core/engine.js';
import { FALSE, type Lit, not } from '../engine/core/types.js';
import { postEquivalence } from '../engine/propagators/logic.js';
import type { Scalar } from '../flatzinc/model.js';
import type { Context } from './context.js';
import { resultBool, resultInt, varBool, varBools } from './parameters.js';
import { connective, type Predicate, predicate, type Predicates, type Relation, relation, Stage } from './predicate.js';

type Pair = readonly [typeof varBool, typeof varBool];
type Posting<Args extends unknown[]> = Record<
  'enforce' | 'refute',
  (context: Context, condition: Lit, ...args: Args) => void
>;

const PAIR: Pair = [varBool, varBool];

/** The posting of a relation that holds exactly when one of some literals does. */
function disjunction<Args extends unknown[]>(literalsOf: (...args: Args) => readonly Lit[]): Posting<Args> {
  return {
    enforce: ({ engine }, condition, ...args) => engine.addClause([not(condition), ...literalsOf(...args)]),
    refute({ engine }, condition, ...args) {
      for (const literal of literalsOf(...args)) engine.addClause([not(condition), not(literal)]);
    },
  };
}

function conjunction<Args extends unknown[]>(literalsOf: (...args: Args) => readonly Lit[]): Posting<Args> {
  const { enforce, refute } = disjunction((...args: Args) => literalsOf(...args).map(not));
  return { enforce: refute, refute: enforce };
}

const same: Relation<Pair> = {
  enforce: ({ engine }, condition, x, y) => postEquivalence(engine, x, y, condition),
  refute: ({ engine }, condition, x, y) => postEquivalence(engine, x, not(y), condition),
  holds: (x, y) => x === y,
};
const opposite: Relation<Pair> = { enforce: same.refute, refute: same.enforce, holds: (x, y) => x !== y };

/** Makes one Boolean another name for the other, or for its negation. */
function alias(isNegated: boolean): Predicate {
  return predicate([resultBool, resultBool], {
    stage: Stage.Alias,
    post(context, x, y) {
      const [name, meaning] = context.isUnbound(y) ? [y, x] : [x, y];
      context.bindBool(name, isNegated ? not(context.bool(meaning)) : context.bool(meaning));
    },
    holds: (x, y) => (x !== y) === isNegated,
  });
}

function postIndicator(context: Context, x: Scalar, y: Scalar): void {
  const { engine } = context;
  if (context.isUnbound(y) && !context.isUnbound(x)) return context.bindInt(y, context.indicatorOf(context.bool(x)));
  const indicator = context.int(y);
  engine.requireMin(indicator, 0);
  engine.requireMax(indicator, 1);
  context.bindBool(x, engine.domains.atLeast(indicator, 1));
}

function exclusiveOr(engine: Engine, x: Lit, y: Lit): Lit {
  if (x === FALSE) return y;
  const either = engine.newBool();
  postEquivalence(engine, x, not(y), either);
  postEquivalence(engine, x, y, not(either));
  return either;
}

const xor = connective('bool_xor', PAIR, opposite);

export const booleans: Predicates = {
  ...relation('bool_clause', [varBools, varBools], {
    ...disjunction((xs: Lit[], ys: Lit[]) => [...xs, ...ys.map(not)]),
    holds: (xs, ys) => xs.includes(true) || ys.includes(false),
  }),
  ...relation('bool_eq', PAIR, same),
  bool_eq: alias(false),
  bool_not: alias(true),
  ...xor,
  bool_xor: [alias(true), xor.bool_xor as Predicate],
  ...relation('bool_le', PAIR, { ...disjunction((x: Lit, y: Lit) => [not(x), y]), holds: (x, y) => !x || y }),
  ...relation('bool_lt', PAIR, { ...conjunction((x: Lit, y: Lit) => [not(x), y]), holds: (x, y) => !x && y }),
  ...connective('bool_or', PAIR, { ...disjunction((x: Lit, y: Lit) => [x, y]), holds: (x, y) => x || y }),
  ...connective('bool_and', PAIR, { ...conjunction((x: Lit, y: Lit) => [x, y]), holds: (x, y) => x && y }),
  ...connective('array_bool_or', [varBools], { ...disjunction((xs: Lit[]) => xs), holds: (xs) => xs.includes(true) }),
  ...connective('array_bool_and', [varBools], {
    ...conjunction((xs: Lit[]) => xs),
    holds: (xs) => !xs.includes(false),
  }),
  array_bool_xor: predicate([varBools], {
    post: ({ engine }, xs) => engine.addClause([xs.reduce((odd, x) => exclusiveOr(engine, odd, x), FALSE)]),
    holds: (xs) => xs.filter(Boolean).length % 2 === 1,
  }),
  bool2int: predicate([resultBool, resultInt], {
    stage: Stage.Alias,
    post: postIndicator,
    holds: (x, y) => Number(x) === y,
  }),
};
