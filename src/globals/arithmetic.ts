import type { Engine } from '../engine/core/engine.js';
import type { Var } from '../engine/core/types.js';
import {
  postAbsolute,
  postPower,
  postProduct,
  postQuotient,
  postRemainder,
} from '../engine/propagators/post-arithmetic.js';
import { postLinearEquality, term } from '../engine/propagators/post-linear.js';
import { postMaximum, postMinimum } from '../engine/propagators/post-selection.js';
import { varInt, varInts } from './parameters.js';
import { type Predicate, predicate, type Predicates } from './predicate.js';

/** `z = x operator y`. The operator gives undefined outside its domain. */
function operation(
  post: (engine: Engine, x: Var, y: Var, z: Var) => void,
  operator: (x: bigint, y: bigint) => bigint | undefined,
): Predicate {
  return predicate([varInt, varInt, varInt], {
    post: ({ engine }, x, y, z) => post(engine, x, y, z),
    holds: (x, y, z) => operator(BigInt(x), BigInt(y)) === BigInt(z),
  });
}

function power(base: bigint, exponent: bigint): bigint | undefined {
  const size = exponent < 0n ? -exponent : exponent;
  // Past 64, only the parity counts: a base of -1, 0 or 1 repeats itself, and any other is out of range.
  const result = base ** (size > 64n ? 64n + (size % 2n) : size);
  return exponent >= 0n ? result : base === 0n ? undefined : 1n / result;
}

export const arithmetic: Predicates = {
  int_plus: operation(
    (engine, x, y, z) => postLinearEquality(engine, [term(1, x), term(1, y), term(-1, z)], 0),
    (x, y) => x + y,
  ),
  int_times: operation(postProduct, (x, y) => x * y),
  int_div: operation(postQuotient, (x, y) => (y === 0n ? undefined : x / y)),
  int_mod: operation(postRemainder, (x, y) => (y === 0n ? undefined : x % y)),
  int_pow: operation(postPower, power),
  int_pow_fixed: operation(postPower, power),
  int_max: operation(
    (engine, x, y, z) => postMaximum(engine, [x, y], z),
    (x, y) => (x > y ? x : y),
  ),
  int_min: operation(
    (engine, x, y, z) => postMinimum(engine, [x, y], z),
    (x, y) => (x < y ? x : y),
  ),
  int_abs: predicate([varInt, varInt], {
    post: ({ engine }, x, y) => postAbsolute(engine, x, y),
    holds: (x, y) => Math.abs(x) === y,
  }),
  array_int_maximum: predicate([varInt, varInts], {
    post: ({ engine }, maximum, xs) => postMaximum(engine, xs, maximum),
    holds: (maximum, xs) => xs.includes(maximum) && xs.every((x) => x <= maximum),
  }),
  array_int_minimum: predicate([varInt, varInts], {
    post: ({ engine }, minimum, xs) => postMinimum(engine, xs, minimum),
    holds: (minimum, xs) => xs.includes(minimum) && xs.every((x) => x >= minimum),
  }),
};
