const linear = (d) => {
  const xs = d.list(d.between(0, 5), () => d.int(-3, 4));
  return [xs.map(() => d.between(-3, 3)), xs, d.between(-5, 5)];
};
const twoInts = (d) => [d.int(-3, 4), d.int(-3, 4)];
const twoBools = (d) => [d.bool(), d.bool()];
const bools = (d) => d.list(d.between(0, 4), () => d.bool());

export const builtins = {
  int_lin_le: linear,
  int_lin_eq: linear,
  int_lin_ne: linear,
  int_le: twoInts,
  int_lt: twoInts,
  int_eq: twoInts,
  int_ne: twoInts,
  bool_clause: (d) => [bools(d), bools(d)],
  bool_eq: twoBools,
  bool_not: twoBools,
  array_bool_or: (d) => [bools(d), d.bool()],
  array_bool_and: (d) => [bools(d), d.bool()],
  bool2int: (d) => [d.bool(), d.int(-1, 2)],
};
