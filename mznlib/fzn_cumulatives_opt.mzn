include "tscumul_cumulatives.mzn";
include "tscumul_tasks.mzn";

predicate fzn_cumulatives_opt(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: resource,
  array[int] of var int: machine, array[int] of var int: bound, bool: is_upper_bound, int: min_machine
) = tscumul_cumulatives(
  tscumul_occur(start), tscumul_times(start), duration, resource, machine, bound, is_upper_bound, min_machine
);
