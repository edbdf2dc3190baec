include "tscumul_cumulatives.mzn";

predicate fzn_cumulatives_opt(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: resource,
  array[int] of var int: machine, array[int] of var int: bound, bool: is_upper_bound, int: min_machine
) = tscumul_cumulatives(
  [occurs(s) | s in start], [deopt(s) | s in start], duration, resource, machine, bound, is_upper_bound, min_machine
);
