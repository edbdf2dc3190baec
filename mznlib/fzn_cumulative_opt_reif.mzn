include "tscumul_loads.mzn";
include "tscumul_tasks.mzn";

predicate fzn_cumulative_opt_reif(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: resource,
  var int: capacity, var bool: holds
) =
  tscumul_iff(holds, tscumul_fits(
    tscumul_occur(start), tscumul_times(start), array1d(duration), array1d(resource), capacity
  ));
