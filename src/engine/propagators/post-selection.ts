import type { Engine } from '../core/engine.js';
import { type Lit, neg, not, type Var } from '../core/types.js';
import { Curve, isCurve } from './curve.js';
import { postEquivalence } from './logic.js';
import { difference, postEqual } from './post-equality.js';
import { postLinear, postLinearEquality } from './post-linear.js';
import { postRows } from './post-table.js';
import { SomeAtMost } from './some-at-most.js';
import { hasAtMost, isEncoded, type Posting, valuesOf } from './values.js';

/** An element is posted value by value if its result has few values, and that takes no more than so many ties. */
const FEW_VALUES = 24;
const MAX_TIES = 800;

export function postMinimum(engine: Engine, xs: readonly Var[], minimum: Var): void {
  const options = [...new Set(xs)];
  if (options.length === 0) return engine.addClause([]);
  if (options.length === 1) return postEqual(engine, difference(minimum, options[0]), 0);
  for (const x of options) postLinear(engine, difference(minimum, x), 0);
  new SomeAtMost(engine, options, minimum);
}

export function postMaximum(engine: Engine, xs: readonly Var[], maximum: Var): void {
  postMinimum(engine, xs.map(neg), neg(maximum));
}

/** Keeps `index` within `1..length`, and returns the positions, from 0, that it may still select. */
export function positionsOf(engine: Engine, index: Var, length: number): number[] {
  engine.requireMin(index, 1);
  engine.requireMax(index, length);
  return engine.infeasible ? [] : valuesOf(engine, index).map((value) => value - 1);
}

/** Posts `xs[index] = result`, counting from 1. */
export function* postElement(engine: Engine, index: Var, xs: readonly Var[], result: Var): Posting {
  const { domains, equalities } = engine;
  const positions = positionsOf(engine, index, xs.length);
  const options = positions.map((i) => xs[i]);
  if (options.every((x) => domains.isFixed(x))) {
    return yield* postConstantElement(
      engine,
      index,
      xs.map((x) => domains.min(x)),
      result,
    );
  }
  const values = hasAtMost(engine, result, FEW_VALUES) ? valuesOf(engine, result) : undefined;
  if (values && options.length * (values.length - 1) <= MAX_TIES) {
    const selectors = positions.map((i) => equalities.literal(index, i + 1));
    return yield* postByValue(engine, selectors, options, result, values);
  }
  const selectors: Lit[] = [];
  for (const i of positions) {
    const post = domains.isFixed(xs[i]) ? postEqual : postLinearEquality;
    const selector = equalities.literal(index, i + 1);
    post(engine, difference(xs[i], result), 0, selector);
    if (selectors.push(selector) % 256 === 0) yield;
  }
  new SomeAtMost(engine, options, result, selectors);
  new SomeAtMost(engine, options.map(neg), neg(result), selectors);
}

/** Posts that each selector makes its option equal the result. One of them must hold anyway. */
function* postByValue(
  engine: Engine,
  selectors: readonly Lit[],
  options: readonly Var[],
  result: Var,
  values: readonly number[],
): Posting {
  const { domains, equalities } = engine;
  if (values.length === 0) return engine.addClause([]);
  for (const [i, x] of options.entries()) {
    engine.addClause([not(selectors[i]), domains.atLeast(x, values[0])]);
    engine.addClause([not(selectors[i]), domains.atMost(x, values[values.length - 1])]);
    if (i % 256 === 255) yield;
  }
  if (values.length === 1) return;
  for (const value of values) {
    const isResult = equalities.literal(result, value);
    const offers = options.map((x) => equalities.literal(x, value));
    // Of two adjacent values, the second would only repeat the first.
    if (value === values[0] || values[values.length - 1] - values[0] > 1)
      offers.forEach((offer, i) => postEquivalence(engine, offer, isResult, selectors[i]));
    engine.addClause([not(isResult), ...offers]);
    const able = selectors.filter((_, i) => !domains.isFalse(offers[i]));
    if (able.length < selectors.length) engine.addClause([not(isResult), ...able]);
  }
}

export function* postConstantElement(engine: Engine, index: Var, values: readonly number[], result: Var): Posting {
  const { domains } = engine;
  engine.requireMin(index, 1);
  engine.requireMax(index, values.length);
  if (
    !engine.infeasible &&
    !isEncoded(engine, index) &&
    isCurve(values, domains.min(index) - 1, domains.max(index) - 1)
  )
    return void new Curve(engine, index, values, result);
  const cells: number[] = [];
  for (const i of positionsOf(engine, index, values.length)) cells.push(i + 1, values[i]);
  yield* postRows(engine, [index, result], cells);
}

export function postBooleanElement(engine: Engine, index: Var, options: readonly Lit[], result: Lit): void {
  const positions = positionsOf(engine, index, options.length);
  const selectorOf = (i: number): Lit => engine.equalities.literal(index, i + 1);
  for (const i of positions) postEquivalence(engine, options[i], result, selectorOf(i));
  for (const signed of [(literal: Lit) => literal, not]) {
    const possible = positions.filter((i) => !engine.domains.isFalse(signed(options[i])));
    engine.addClause([not(signed(result)), ...possible.map((i) => signed(options[i]))]);
    if (possible.length < positions.length) engine.addClause([not(signed(result)), ...possible.map(selectorOf)]);
  }
}
