% The meanings of cumulative and cumulatives, with no free variable, so that they can stand under any connective.
% The arrays of tasks start at index 1.

% Up to this many times, a sum for each time propagates better than one for each task, and is still small enough.
int: TSCUMUL_SHORT_HORIZON = 5000;

predicate tscumul_fits(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of var int: resource, var int: capacity
) =
  let {
    array[int] of int: tasks = [i | i in index_set(start) where ub(present[i]) > 0 /\ ub(duration[i]) > 0];
    array[int] of var int: ends = [start[i] + duration[i] | i in tasks];
    array[int] of var int: starts = [start[i] | i in tasks];
    array[int] of var int: times =
      if tscumul_is_short(starts, ends) then [t | t in lb_array(starts)..ub_array(ends) - 1] else starts endif;
  } in
  (length(start) = 0 \/ capacity >= 0) /\
  forall(t in times)(
    sum(i in tasks)(resource[i] * (present[i] /\ start[i] <= t /\ t < start[i] + duration[i])) <= capacity
  );

test tscumul_is_short(array[int] of var int: starts, array[int] of var int: ends) =
  if length(starts) > 0 /\ forall(t in starts ++ ends)(has_bounds(t))
  then ub_array(ends) - lb_array(starts) <= TSCUMUL_SHORT_HORIZON
  else false
  endif;

% The load of a machine first goes too high as a task starts there, or as one with a negative height ends.
predicate tscumul_fits_machines(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of var int: resource, array[int] of var int: machine, array[int] of var int: capacity
) =
  let { set of int: Task = index_set(start) } in
  forall(j in Task, t in [start[j]] ++ if lb(resource[j]) < 0 then [start[j] + duration[j]] else [] endif)(
    let {
      array[int] of var bool: executes =
        [present[i] /\ machine[i] = machine[j] /\ start[i] <= t /\ t < start[i] + duration[i] | i in Task];
    } in exists(executes) -> sum(i in Task)(resource[i] * executes[i]) <= capacity[machine[j]]
  );
