import { IntSet, type Range } from '../flatzinc/int-set.js';
import { type Argument, type Scalar, Variable } from '../flatzinc/model.js';

/** Bounds that may be infinite. `narrow` passes over one that is not a number, or too large to be exact. */
export interface Intervals {
  of(x: Scalar): Range;
  narrow(x: Scalar, min: number, max: number): void;
}

type Rule = (intervals: Intervals, args: readonly Argument[]) => void;

const rule =
  <Args extends unknown[]>(narrow: (intervals: Intervals, ...args: Args) => void): Rule =>
  (intervals, args) =>
    narrow(intervals, ...(args as Args));

const magnitudeOf = ([min, max]: Range): number => Math.max(-min, max);

function hullOf(ranges: readonly Range[]): Range {
  return ranges.reduce((a, b) => [Math.min(a[0], b[0]), Math.max(a[1], b[1])], [Infinity, -Infinity]);
}

/** `sum(coefficients * xs) <= limit` bounds a term if all the others have a least value. */
function atMost(intervals: Intervals, coefficients: readonly number[], xs: readonly Scalar[], limit: number): void {
  if (coefficients.length !== xs.length) return;
  const least = xs.map((x, i) => {
    const value = coefficients[i] === 0 ? 0 : intervals.of(x)[coefficients[i] > 0 ? 0 : 1];
    return Number.isFinite(value) ? BigInt(coefficients[i]) * BigInt(value) : undefined;
  });
  const infinite = least.filter((value) => value === undefined).length;
  const slack = least.reduce((rest: bigint, value) => rest - (value ?? 0n), BigInt(limit));
  xs.forEach((x, i) => {
    if (coefficients[i] === 0 || infinite > Number(least[i] === undefined)) return;
    const [room, size] = [slack + (least[i] ?? 0n), BigInt(Math.abs(coefficients[i]))];
    const bound = Number(room / size - (room % size < 0n ? 1n : 0n));
    if (coefficients[i] > 0) intervals.narrow(x, -Infinity, bound);
    else intervals.narrow(x, 0 - bound, Infinity);
  });
}

function equal(intervals: Intervals, coefficients: readonly number[], xs: readonly Scalar[], value: number): void {
  const negated = coefficients.map((coefficient) => 0 - coefficient);
  atMost(intervals, coefficients, xs, value);
  atMost(intervals, negated, xs, 0 - value);
}

function product(intervals: Intervals, x: Scalar, y: Scalar, z: Scalar): void {
  // An infinite bound is never reached, so 0 times it is 0.
  const corners = intervals.of(x).flatMap((a) => intervals.of(y).map((b) => a * b || 0));
  intervals.narrow(z, Math.max(Math.min(...corners), x === y ? 0 : -Infinity), Math.max(...corners));
  const excludesZero = (v: Scalar): boolean => intervals.of(v)[0] > 0 || intervals.of(v)[1] < 0;
  for (const [factor, other] of [
    [x, y],
    [y, x],
  ]) {
    if (x === y || excludesZero(other) || excludesZero(z)) within(intervals, factor, magnitudeOf(intervals.of(z)));
  }
}

function within(intervals: Intervals, x: Scalar, magnitude: number): void {
  intervals.narrow(x, 0 - magnitude, magnitude);
}

function quotient(intervals: Intervals, x: Scalar, y: Scalar, z: Scalar): void {
  within(intervals, z, magnitudeOf(intervals.of(x)));
  within(intervals, x, (magnitudeOf(intervals.of(z)) + 1) * magnitudeOf(intervals.of(y)));
}

function power(intervals: Intervals, x: Scalar, y: Scalar, z: Scalar): void {
  const [base, [leastExponent, exponent]] = [magnitudeOf(intervals.of(x)), intervals.of(y)];
  // The factor covers the rounding of `**`.
  within(intervals, z, base <= 1 ? 1 : Math.ceil(base ** Math.max(0, exponent) * (1 + 2 ** -40)));
  if (leastExponent > 0) within(intervals, x, magnitudeOf(intervals.of(z)));
  if (intervals.of(x)[0] < 2) return;
  intervals.narrow(y, intervals.of(z)[0] > 0 ? 0 : -Infinity, Math.ceil(Math.log2(magnitudeOf(intervals.of(z)) + 1)));
}

function oneOf(intervals: Intervals, x: Scalar, options: readonly Scalar[]): void {
  intervals.narrow(x, ...hullOf(options.map((option) => intervals.of(option))));
}

/** `sign` is 1 for a maximum and -1 for a minimum. */
function extreme(intervals: Intervals, sign: number, result: Scalar, xs: readonly Scalar[]): void {
  oneOf(intervals, result, xs);
  for (const x of xs) atMost(intervals, [sign, -sign], [x, result], 0);
}

function indices(intervals: Intervals, xs: readonly Scalar[], first: number, length: number): void {
  for (const x of xs) intervals.narrow(x, first, first + length - 1);
}

const universeOf = (set: Scalar): IntSet =>
  (set instanceof Variable ? set.domain : (set as IntSet)) ?? IntSet.range(-Infinity, Infinity);

const index = rule((b, i: Scalar, options: Scalar[]) => indices(b, [i], 1, options.length));
const element = rule((b, i: Scalar, options: Scalar[], result: Scalar) => {
  index(b, [i, options]);
  oneOf(b, result, options);
});
const successors = rule((b, xs: Scalar[], first: number) => indices(b, xs, first, xs.length));

/** A sum of a function's levels at up to `times` times. */
function reading(intervals: Intervals, heights: readonly Scalar[], times: number, total: Scalar): void {
  const level = heights.reduce((sum: number, height) => sum + magnitudeOf(intervals.of(height)), 0);
  within(intervals, total, level * times || 0);
}

/** A present task is no longer than its calendar, and unless it is empty, starts within it. */
const onCalendar: Rule = (intervals, args) => {
  const [present, start, ...lengths] = args.slice(0, -1) as Scalar[];
  const open = args.at(-1) as number[];
  if (present !== true || open.length === 0) return;
  const [first, last] = [open[0], open[open.length - 1]];
  for (const length of lengths) intervals.narrow(length, 0, last - first + 1);
  if (lengths.some((length) => intervals.of(length)[0] > 0)) intervals.narrow(start, first, last);
};

/** For each predicate that can bound a variable, how. */
export const BOUND_RULES: ReadonlyMap<string, Rule> = new Map(
  Object.entries({
    int_lin_le: rule(atMost),
    int_lin_eq: rule(equal),
    int_le: rule((b, x: Scalar, y: Scalar) => atMost(b, [1, -1], [x, y], 0)),
    int_lt: rule((b, x: Scalar, y: Scalar) => atMost(b, [1, -1], [x, y], -1)),
    int_eq: rule((b, x: Scalar, y: Scalar) => equal(b, [1, -1], [x, y], 0)),
    bool2int: rule((b, _: Scalar, x: Scalar) => b.narrow(x, 0, 1)),
    bool_lin_eq: rule((b, weights: number[], xs: Scalar[], sum: Scalar) => equal(b, [...weights, -1], [...xs, sum], 0)),
    int_plus: rule((b, x: Scalar, y: Scalar, z: Scalar) => equal(b, [1, 1, -1], [x, y, z], 0)),
    int_times: rule(product),
    int_div: rule(quotient),
    int_mod: rule((b, x: Scalar, y: Scalar, z: Scalar) => [x, y].forEach((v) => within(b, z, magnitudeOf(b.of(v))))),
    int_pow: rule(power),
    int_pow_fixed: rule(power),
    int_abs: rule((b, x: Scalar, y: Scalar) => {
      b.narrow(y, 0, magnitudeOf(b.of(x)));
      within(b, x, b.of(y)[1]);
    }),
    int_max: rule((b, x: Scalar, y: Scalar, z: Scalar) => extreme(b, 1, z, [x, y])),
    int_min: rule((b, x: Scalar, y: Scalar, z: Scalar) => extreme(b, -1, z, [x, y])),
    array_int_maximum: rule((b, result: Scalar, xs: Scalar[]) => extreme(b, 1, result, xs)),
    array_int_minimum: rule((b, result: Scalar, xs: Scalar[]) => extreme(b, -1, result, xs)),
    array_int_element: element,
    array_var_int_element: element,
    array_bool_element: index,
    array_var_bool_element: index,
    array_set_element: index,
    array_var_set_element: index,
    set_in: rule((b, x: Scalar, set: Scalar) => b.narrow(x, universeOf(set).min, universeOf(set).max)),
    set_card: rule((b, set: Scalar, size: Scalar) => b.narrow(size, 0, universeOf(set).size)),
    tscumul_table_int: rule((b, xs: Scalar[], cells: number[]) =>
      xs.forEach((x, k) => oneOf(b, x, x instanceof Variable ? cells.filter((_, i) => i % xs.length === k) : [x])),
    ),
    tscumul_within_calendar: onCalendar,
    tscumul_across_calendar: onCalendar,
    tscumul_level: (b: Intervals, args: readonly Argument[]) => reading(b, args[4] as Scalar[], 1, args[6] as Scalar),
    tscumul_integral: (b: Intervals, args: readonly Argument[]) =>
      reading(b, args[4] as Scalar[], b.of(args[7] as Scalar)[1], args[8] as Scalar),
    tscumul_circuit: successors,
    tscumul_subcircuit: successors,
    tscumul_inverse: rule((b, f: Scalar[], firstOfF: number, g: Scalar[], firstOfG: number) => {
      indices(b, f, firstOfG, g.length);
      indices(b, g, firstOfF, f.length);
    }),
  }),
);
