import type { Engine } from '../core/engine.js';
import { FALSE, type Lit, MAX_VALUE, neg, not, TRUE, type Var } from '../core/types.js';
import type { Term } from './linear.js';
import { indicator } from './logic.js';
import { difference } from './post-equality.js';
import { postLinear, postLinearEquality, term } from './post-linear.js';
import { postMaximum } from './post-selection.js';
import { Power } from './power.js';
import { Product } from './product.js';
import { hasAtMost, keepValues, valuesOf } from './values.js';

// Each operation is posted on the magnitudes of its arguments, and clauses give the result its sign.

/** With a greater exponent, only a base of -1, 0 or 1 has a power in range. */
const MAX_EXPONENT = Math.log2(MAX_VALUE);
/** A magnitude keeps the gaps of a domain this small, or a product would search them for factors. */
const FEW_VALUES = 256;

export function postAbsolute(engine: Engine, x: Var, magnitude: Var): void {
  const { domains } = engine;
  engine.requireMin(magnitude, 0);
  for (const side of [x, neg(x)]) postLinear(engine, difference(magnitude, side), 0, domains.atLeast(side, 0));
  postMaximum(engine, [x, neg(x)], magnitude);
}

/** Posts `x * y = z`. */
export function postProduct(engine: Engine, x: Var, y: Var, z: Var): void {
  const { domains } = engine;
  if (domains.isFixed(x)) return postLinearEquality(engine, [term(domains.min(x), y), term(-1, z)], 0);
  if (domains.isFixed(y)) return postProduct(engine, y, x, z);
  if (x === y) return postPower(engine, x, engine.constant(2), z);
  if (isSwitch(engine, x) && domains.min(y) >= 0) return postSwitched(engine, domains.atLeast(x, 1), y, z);
  if (isSwitch(engine, y) && domains.min(x) >= 0) return postSwitched(engine, domains.atLeast(y, 1), x, z);
  postSignOfProduct(engine, x, y, z);
  new Product(engine, magnitudeOf(engine, x), magnitudeOf(engine, y), magnitudeOf(engine, z));
}

const isSwitch = ({ domains }: Engine, x: Var): boolean => domains.min(x) === 0 && domains.max(x) === 1;

/** Posts that `z` is `y`, which is not negative, if the literal holds, and otherwise 0. */
function postSwitched(engine: Engine, isOn: Lit, y: Var, z: Var): void {
  engine.requireMin(z, 0);
  engine.addClause([isOn, engine.domains.atMost(z, 0)]);
  postLinear(engine, difference(z, y), 0);
  postLinear(engine, difference(y, z), 0, isOn);
}

/** Posts `x div y = z`, which rounds towards 0. */
export function postQuotient(engine: Engine, x: Var, y: Var, z: Var): void {
  const dividend = magnitudeOf(engine, x);
  const divisor = divisorOf(engine, y);
  const quotient = magnitudeOf(engine, z);
  postSignOfProduct(engine, x, y, z);
  const multiple = multipleOf(engine, dividend, divisor, quotient);
  postLinear(engine, [multiple, term(-1, dividend)], 0);
  postLinear(engine, [term(1, dividend), term(-multiple.coefficient, multiple.variable), term(-1, divisor)], -1);
}

/** Posts `x mod y = z`, which has the sign of `x`. */
export function postRemainder(engine: Engine, x: Var, y: Var, z: Var): void {
  const { domains } = engine;
  const dividend = magnitudeOf(engine, x);
  const divisor = divisorOf(engine, y);
  const remainder = magnitudeOf(engine, z);
  postSignOfProduct(engine, x, engine.constant(1), z);
  const quotient = engine.newVar(0, Math.floor(domains.max(dividend) / Math.max(1, domains.min(divisor))));
  const multiple = multipleOf(engine, dividend, divisor, quotient);
  postLinearEquality(engine, [multiple, term(1, remainder), term(-1, dividend)], 0);
  postLinear(engine, difference(remainder, divisor), -1);
}

/** Posts `x ^ y = z`. A negative exponent gives `1 div x ^ -y`. */
export function postPower(engine: Engine, x: Var, y: Var, z: Var): void {
  const { domains, equalities } = engine;
  const base = magnitudeOf(engine, x);
  const result = magnitudeOf(engine, z);
  const requireResult = (value: number, ...unless: Lit[]): void =>
    engine.addClause([...unless, equalities.literal(result, value)]);
  const notNegative = domains.atLeast(y, 0);
  const notHuge = domains.atMost(y, MAX_EXPONENT);

  requireResult(1, not(equalities.literal(y, 0)));
  for (let k = Math.max(1, domains.min(y)); k <= Math.min(MAX_EXPONENT, domains.max(y)); k++) {
    new Power(engine, base, k, result, equalities.literal(y, k));
  }
  engine.addClause([notNegative, domains.atLeast(base, 1)]);
  engine.addClause([notHuge, domains.atMost(base, 1)]);
  if (notNegative !== TRUE || notHuge !== TRUE) {
    requireResult(1, not(equalities.literal(base, 1)));
    requireResult(0, notNegative, domains.atMost(base, 1));
    requireResult(0, notHuge, domains.atLeast(base, 1));
  }

  const baseNotNegative = domains.atLeast(x, 0);
  const odd = baseNotNegative === TRUE ? FALSE : isOdd(engine, y);
  for (const reason of [baseNotNegative, not(odd)]) engine.addClause([not(reason), domains.atLeast(z, 0)]);
  engine.addClause([baseNotNegative, not(odd), domains.atMost(z, 0)]);
}

function magnitudeOf(engine: Engine, x: Var): Var {
  const { domains } = engine;
  if (domains.min(x) >= 0) return x;
  if (domains.max(x) <= 0) return neg(x);
  const magnitude = engine.newVar(0, Math.max(domains.max(x), domains.max(neg(x))));
  if (hasAtMost(engine, x, FEW_VALUES))
    keepValues(engine, magnitude, new Set(Float64Array.from(valuesOf(engine, x), Math.abs).sort()));
  postAbsolute(engine, x, magnitude);
  return magnitude;
}

function divisorOf(engine: Engine, y: Var): Var {
  engine.addClause([not(engine.equalities.literal(y, 0))]);
  const divisor = magnitudeOf(engine, y);
  engine.requireMin(divisor, 1);
  return divisor;
}

/** The term `divisor * quotient`, which is at most the dividend. */
function multipleOf(engine: Engine, dividend: Var, divisor: Var, quotient: Var): Term {
  const { domains } = engine;
  if (domains.isFixed(divisor)) return term(domains.min(divisor), quotient);
  const multiple = engine.newVar(0, domains.max(dividend));
  new Product(engine, divisor, quotient, multiple);
  return term(1, multiple);
}

function postSignOfProduct(engine: Engine, x: Var, y: Var, z: Var): void {
  const { domains } = engine;
  for (const a of [x, neg(x)]) {
    for (const b of [y, neg(y)]) {
      const signed = (a === x) === (b === y) ? z : neg(z);
      engine.addClause([domains.atMost(a, -1), domains.atMost(b, -1), domains.atLeast(signed, 0)]);
    }
  }
}

function isOdd(engine: Engine, x: Var): Lit {
  const { domains } = engine;
  if (domains.isFixed(x)) return domains.min(x) % 2 === 0 ? FALSE : TRUE;
  const odd = engine.newBool();
  const half = engine.newVar(Math.floor(domains.min(x) / 2), Math.floor(domains.max(x) / 2));
  postLinearEquality(engine, [term(2, half), term(1, indicator(engine, odd)), term(-1, x)], 0);
  return odd;
}
