include "tscumul_tasks.mzn";

predicate fzn_disjunctive(array[int] of var int: start, array[int] of var int: duration);

% The standard `disjunctive` fails on empty arrays, as for a machine that no task can use, and when only one array is
% indexed by an enum. This overload takes the calls with fixed durations before it does. They are `opt` so that a
% model's own `disjunctive` has a narrower type, and neither clashes with this one nor loses its calls to it.
predicate disjunctive(array[int] of var int: start, array[int] of opt int: duration) =
  let { array[int] of int: fixed = tscumul_durations(index_set(start), duration) } in
  if forall(d in fixed)(d > 0) then fzn_disjunctive_strict(array1d(start), fixed)
  else fzn_disjunctive(array1d(start), fixed)
  endif;
