import type { Engine } from '../engine/core/engine.js';
import { FALSE, type Lit, not, TRUE, type Var } from '../engine/core/types.js';
import { allOf, postEquivalence } from '../engine/propagators/logic.js';
import { postLinearEquality, term } from '../engine/propagators/post-linear.js';
import { positionsOf, postBooleanElement } from '../engine/propagators/post-selection.js';
import { IntSet } from '../flatzinc/int-set.js';
import type { Context } from './context.js';
import { complementOf, membershipLiteral, outside, postWithin } from './membership.js';
import { arrayOf, varInt, varSet } from './parameters.js';
import { type Predicate, predicate, type Predicates, type Relation, relation } from './predicate.js';
import { aligned, literalAt, type Run } from './set-runs.js';

type Runs = readonly Run[];
type Pair = readonly [typeof varSet, typeof varSet];

const PAIR: Pair = [varSet, varSet];

const without = (s: IntSet, t: IntSet): IntSet => s.intersect(complementOf(t));
const unionOf = (s: IntSet, t: IntSet): IntSet => IntSet.union([...s.ranges, ...t.ranges]);
const differenceOf = (s: IntSet, t: IntSet): IntSet => unionOf(without(s, t), without(t, s));
const areEqual = (s: IntSet, t: IntSet): boolean => differenceOf(s, t).isEmpty;

/** Compares the ascending lists of members. Where they first differ, the list that has ended is the lesser. */
function isLess(s: IntSet, t: IntSet): boolean {
  const first = differenceOf(s, t).min;
  return first < Infinity && (s.has(first) ? t.max > first : s.max < first);
}

const universeOf = (set: Runs): IntSet => IntSet.union(set.map(({ min, max }) => [min, max]));
const isConstant = (set: Runs): boolean => set.every(({ literal }) => literal === TRUE);

/** Posts `condition -> (x in set) = isMember`. */
function postMembership(engine: Engine, condition: Lit, x: Var, set: Runs, isMember: boolean): void {
  const universe = universeOf(set);
  if (isMember || isConstant(set)) postWithin(engine, x, isMember ? universe : complementOf(universe), condition);
  for (const { min, max, literal } of isConstant(set) ? [] : set) {
    engine.addClause([not(condition), isMember ? literal : not(literal), ...outside(engine, x, [min, max])]);
  }
}

/** Posts `condition ->` some piece has all the literals of one of its cases. */
function postWitness(engine: Engine, condition: Lit, s: Runs, t: Runs, casesOf: (a: Lit, b: Lit) => Lit[][]): void {
  if (engine.domains.isFalse(condition)) return;
  const cases = [...aligned([s, t])].flatMap(([a, b]) => casesOf(a, b));
  engine.addClause([not(condition), ...cases.map((literals) => allOf(engine, literals))]);
}

/** Posts `condition -> s < t`, or `s <= t`, working down from the greatest values. */
function postOrder(engine: Engine, condition: Lit, s: Runs, t: Runs, orEqual: boolean): void {
  if (engine.domains.isFalse(condition)) return;
  // Of the values above the current piece: they are in order; `s` has none; `t` has none.
  let [ordered, sEnds, tEnds] = [orEqual ? TRUE : FALSE, TRUE, TRUE];
  for (const [a, b] of [...aligned([s, t])].reverse()) {
    const here = engine.newBool();
    engine.addClause([not(here), not(a), b, not(tEnds)]);
    engine.addClause([not(here), a, not(b), sEnds]);
    engine.addClause([not(here), a, b, ordered]);
    engine.addClause([not(here), not(a), not(b), ordered]);
    [ordered, sEnds, tEnds] = [here, allOf(engine, [sEnds, not(a)]), allOf(engine, [tEnds, not(b)])];
  }
  engine.addClause([not(condition), ordered]);
}

const equal: Relation<Pair> = {
  enforce({ engine }, condition, s, t) {
    for (const [a, b] of aligned([s, t])) postEquivalence(engine, a, b, condition);
  },
  refute: ({ engine }, condition, s, t) =>
    postWitness(engine, condition, s, t, (a, b) => [
      [a, not(b)],
      [not(a), b],
    ]),
  holds: areEqual,
};

const subset: Relation<Pair> = {
  enforce({ engine }, condition, s, t) {
    for (const [a, b] of aligned([s, t])) engine.addClause([not(condition), not(a), b]);
  },
  refute: ({ engine }, condition, s, t) => postWitness(engine, condition, s, t, (a, b) => [[a, not(b)]]),
  holds: (s, t) => without(s, t).isEmpty,
};

const order = (orEqual: boolean): Relation<Pair> => ({
  enforce: ({ engine }, condition, s, t) => postOrder(engine, condition, s, t, orEqual),
  refute: ({ engine }, condition, s, t) => postOrder(engine, condition, t, s, !orEqual),
  holds: (s, t) => (orEqual ? !isLess(t, s) : isLess(s, t)),
});

/** `r = s operator t`, by the clauses that tie a value's membership of the three. */
function operation(
  clausesOf: (a: Lit, b: Lit, r: Lit) => Lit[][],
  operator: (s: IntSet, t: IntSet) => IntSet,
): Predicate {
  return predicate([varSet, varSet, varSet], {
    post({ engine }, ...sets) {
      for (const [a, b, r] of aligned(sets)) for (const clause of clausesOf(a, b, r)) engine.addClause(clause);
    },
    holds: (s, t, r) => areEqual(operator(s, t), r),
  });
}

const both = (a: Lit, b: Lit, r: Lit): Lit[][] => [
  [not(r), a],
  [not(r), b],
  [r, not(a), not(b)],
];
const justOne = (a: Lit, b: Lit, r: Lit): Lit[][] => [
  [not(r), a, b],
  [not(r), not(a), not(b)],
  [r, not(a), b],
  [r, a, not(b)],
];

const element = predicate([varInt, arrayOf(varSet), varSet], {
  *post({ engine }, index, options, result) {
    positionsOf(engine, index, options.length);
    for (const [member, ...members] of aligned([result, ...options])) {
      postBooleanElement(engine, index, members, member);
      yield;
    }
  },
  holds: (index, options, result) => index - 1 in options && areEqual(options[index - 1], result),
});

function postCardinality(context: Context, set: Runs, size: Var): void {
  const terms = set.map(({ min, max, literal }) => term(max - min + 1, context.indicatorOf(literal)));
  if (terms.some(({ coefficient }) => coefficient === Infinity)) return context.engine.addClause([]);
  postLinearEquality(context.engine, [...terms, term(-1, size)], 0);
}

export const sets: Predicates = {
  ...relation('set_in', [varInt, varSet], {
    enforce: ({ engine }, condition, x, set) => postMembership(engine, condition, x, set, true),
    refute: ({ engine }, condition, x, set) => postMembership(engine, condition, x, set, false),
    literal({ engine }, x, set) {
      if (isConstant(set)) return membershipLiteral(engine, x, universeOf(set));
      return engine.domains.isFixed(x) ? literalAt(set, engine.domains.min(x)) : undefined;
    },
    holds: (x, set) => set.has(x),
  }),
  ...relation('set_eq', PAIR, equal),
  ...relation('set_ne', PAIR, { enforce: equal.refute, refute: equal.enforce, holds: (s, t) => !areEqual(s, t) }),
  ...relation('set_subset', PAIR, subset),
  ...relation('set_superset', PAIR, {
    enforce: (context, condition, s, t) => subset.enforce(context, condition, t, s),
    refute: (context, condition, s, t) => subset.refute(context, condition, t, s),
    holds: (s, t) => subset.holds(t, s),
  }),
  ...relation('set_le', PAIR, order(true)),
  ...relation('set_lt', PAIR, order(false)),
  set_intersect: operation(both, (s, t) => s.intersect(t)),
  set_union: operation((a, b, r) => both(not(a), not(b), not(r)), unionOf),
  set_diff: operation((a, b, r) => both(a, not(b), r), without),
  set_symdiff: operation(justOne, differenceOf),
  set_card: predicate([varSet, varInt], { post: postCardinality, holds: (set, size) => set.size === size }),
  array_set_element: element,
  array_var_set_element: element,
};
