include "tscumul_tasks.mzn";

predicate tscumul_cumulative_opt(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of var int: resource, var int: capacity
);

predicate fzn_cumulative_opt(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: resource, var int: capacity
) = tscumul_cumulative_opt(tscumul_occur(start), tscumul_times(start), duration, resource, capacity);
