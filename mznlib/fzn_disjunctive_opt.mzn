predicate tscumul_disjunctive_opt(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration
);

predicate fzn_disjunctive_opt(array[int] of var opt int: start, array[int] of var int: duration) =
  tscumul_disjunctive_opt([occurs(s) | s in start], [deopt(s) | s in start], duration);

% The standard library's `disjunctive` fails on empty arrays, as for a machine that no task can use. These overloads
% take the calls with fixed durations before it does.
predicate disjunctive(array[int] of var opt int: start, array[int] of int: duration) =
  tscumul_fixed_disjunctive(start, duration);
predicate disjunctive(array[int] of var int: start, array[int] of int: duration) =
  tscumul_fixed_disjunctive(start, duration);

predicate tscumul_fixed_disjunctive(array[int] of var opt int: start, array[int] of int: duration) =
  assert(
    index_set(start) = index_set(duration),
    "disjunctive: start and duration need the same index set",
    forall(d in duration)(d >= 0) /\ fzn_disjunctive_opt(array1d(start), array1d(duration))
  );
