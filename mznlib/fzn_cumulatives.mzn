include "tscumul_cumulatives.mzn";

predicate fzn_cumulatives(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
  array[int] of var int: machine, array[int] of var int: bound, bool: is_upper_bound, int: min_machine
) = tscumul_cumulatives([true | s in start], start, duration, resource, machine, bound, is_upper_bound, min_machine);
