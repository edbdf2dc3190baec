include "tscumul_tasks.mzn";

predicate tscumul_disjunctive_strict_opt(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration
);

predicate fzn_disjunctive_strict_opt(array[int] of var opt int: start, array[int] of var int: duration) =
  tscumul_disjunctive_strict_opt(tscumul_occur(start), tscumul_times(start), duration);
