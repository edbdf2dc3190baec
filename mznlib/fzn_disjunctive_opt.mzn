include "tscumul_tasks.mzn";

predicate tscumul_disjunctive_opt(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration
);

predicate fzn_disjunctive_opt(array[int] of var opt int: start, array[int] of var int: duration) =
  tscumul_disjunctive_opt(tscumul_occur(start), tscumul_times(start), duration);

% fzn_disjunctive.mzn says why this is here, and why it has this type.
predicate disjunctive(array[int] of var opt int: start, array[int] of opt int: duration) =
  let { array[int] of int: fixed = tscumul_durations(index_set(start), duration) } in
  forall(d in fixed)(d >= 0) /\ fzn_disjunctive_opt(array1d(start), fixed);
