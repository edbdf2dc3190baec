include "tscumul_loads.mzn";

% Over a long horizon, the standard library's version counts the height of a task that lasts no time.
predicate fzn_cumulative_reif(
  array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource, var int: capacity,
  var bool: holds
) =
  tscumul_iff(holds, tscumul_fits([true | s in start], array1d(start), array1d(duration), array1d(resource), capacity));
