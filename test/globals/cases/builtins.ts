import { IntSet } from '../../../src/flatzinc/int-set.js';

const linear = (d) => {
  const xs = d.list(d.between(0, 5), () => d.int(-3, 4));
  return [xs.map(() => d.between(-3, 3)), xs, d.between(-5, 5)];
};
const twoInts = (d) => [d.int(-3, 4), d.int(-3, 4)];
const twoBools = (d) => [d.bool(), d.bool()];
const bools = (d) => d.list(d.between(0, 4), () => d.bool());
const ints = (d) => d.list(d.between(0, 4), () => d.int(-2, 4));
const weighted = (d, xs) => [xs.map(() => d.between(-3, 3)), xs];
const twoSets = (d) => [d.set(-1, 3), d.set(-1, 3)];
const threeSets = (d) => d.list(3, () => d.set(0, 3));

/** The result is mostly free to take whatever value comes out. */
const operation = (min, max) => (d) => [
  d.int(-5, 6),
  d.int(-3, 4),
  d.chance(0.5) ? d.variable('int', IntSet.range(min, max)) : d.int(-6, 9),
];

/** The index may point outside the array. */
const elementOf = (option, result) => (d) => {
  const [index, value] = [d.int(0, 5), result(d)];
  return [index, d.list(d.between(0, 4), () => option(d)), value];
};

const all = (names, make) => Object.fromEntries(names.split(' ').map((name) => [name, make]));

export const builtins = {
  ...all('int_lin_le int_lin_eq int_lin_ne', linear),
  ...all('int_le int_lt int_eq int_ne int_abs', twoInts),
  ...all('int_plus int_max int_min int_div int_mod', operation(-6, 6)),
  ...all('int_pow int_pow_fixed', operation(-27, 27)),
  // A factor of 0 or 1 is posted in a way of its own.
  int_times: (d) =>
    d.chance(0.3) ? [...d.random.shuffled([d.int(0, 1), d.int(-1, 4)]), d.int(-1, 5)] : operation(-27, 27)(d),
  ...all('array_int_maximum array_int_minimum', (d) => [d.int(-2, 4), ints(d)]),

  bool_clause: (d) => [bools(d), bools(d)],
  ...all('bool_eq bool_not bool_le bool_lt', twoBools),
  ...all('bool_and bool_and_imp bool_or bool_or_imp bool_xor_imp', (d) => [...twoBools(d), d.bool()]),
  bool_xor: (d) => d.list(d.between(2, 3), () => d.bool()),
  ...all('array_bool_or array_bool_or_imp array_bool_and array_bool_and_imp', (d) => [bools(d), d.bool()]),
  array_bool_xor: (d) => [bools(d)],
  bool2int: (d) => [d.bool(), d.int(-1, 2)],
  bool_lin_le: (d) => [...weighted(d, bools(d)), d.between(-3, 3)],
  bool_lin_eq: (d) => [...weighted(d, bools(d)), d.int(-3, 3)],

  array_int_element: elementOf(
    (d) => d.between(-2, 4),
    (d) => d.int(-2, 4),
  ),
  array_var_int_element: elementOf(
    (d) => d.int(-1, 3, 0.3),
    // A result with many values is followed on bounds, and one with few by value.
    (d) => (d.room >= 25 && d.chance(0.4) ? d.variable('int', IntSet.range(d.between(-1, 2), 26)) : d.int(-1, 3)),
  ),
  array_bool_element: elementOf(
    (d) => d.chance(0.5),
    (d) => d.bool(),
  ),
  array_var_bool_element: elementOf(
    (d) => d.bool(),
    (d) => d.bool(),
  ),
  array_set_element: elementOf(
    (d) => d.constantSet(0, 2),
    (d) => d.set(0, 2),
  ),
  array_var_set_element: elementOf(
    (d) => d.set(0, 2, 0.4),
    (d) => d.set(0, 2),
  ),

  set_in: (d) => [d.int(-3, 5), d.set(-2, 4, 0.6)],
  set_card: (d) => [d.set(-1, 4), d.int(-1, 5)],
  ...all('set_eq set_ne set_subset set_superset set_le set_lt', twoSets),
  ...all('set_intersect set_union set_diff set_symdiff', threeSets),
};
