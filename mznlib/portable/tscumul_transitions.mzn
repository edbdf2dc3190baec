% Set-ups, states and the cost of a sequence, as every solver sees them. tscumul_sequencing.mzn adds the predicates that
% differ between solvers: tscumul_setups, tscumul_states and tscumul_costs. Those get two tasks or more, from index 1.
include "tscumul_mistakes.mzn";
include "tscumul_task_pairs.mzn";

/** The present tasks start at different times, and each is followed by its \a setup before the next one starts. */
predicate disjunctive_setups(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$F] of int: family,
  array[int, int] of int: setup
) =
  if tscumul_timed_pairs(
    "disjunctive_setups", "family", "setup", array1d(start), array1d(duration), array1d(family), setup
  ) then tscumul_setups(array1d(start), array1d(duration), array1d(family), setup)
  else true endif;

/** Any two present tasks in different states keep their \a transition between them. */
predicate always_in_state(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$F] of int: state,
  array[int, int] of int: transition
) = tscumul_checked_states("always_in_state", array1d(start), array1d(duration), array1d(state), transition, false);

/** Any two present tasks keep their \a transition between them, unless they share their state, start and duration. */
predicate always_in_batches(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$F] of int: state,
  array[int, int] of int: transition
) = tscumul_checked_states("always_in_batches", array1d(start), array1d(duration), array1d(state), transition, true);

/** The sum of \a cost over each present task and the next to start. Equal starts go by position. */
function var int: sequence_cost(
  array[$S] of var opt int: start, array[$F] of int: family, array[int, int] of int: cost
) :: promise_total =
  if tscumul_pairs("sequence_cost", "family", "cost", length(start), array1d(family), cost) then
    let {
      int: links = length(start) - 1;
      var links * min(0, min(array1d(cost)))..links * max(0, max(array1d(cost))): total;
      constraint tscumul_costs(array1d(start), array1d(family), cost, total);
    } in total
  else 0 endif;

% For fixed starts, as in an output item.
function int: sequence_cost(array[$S] of opt int: start, array[$F] of int: family, array[int, int] of int: cost) =
  if tscumul_pairs("sequence_cost", "family", "cost", length(start), array1d(family), cost) then
    let {
      array[int] of opt int: time = array1d(start);
      array[int] of int: present = [i | i in index_set(time) where occurs(time[i])];
      array[int] of int: order =
        sort_by([array1d(family)[i] | i in present], [deopt(time[i]) * length(time) + i | i in present]);
    } in sum(k in 2..length(order))(cost[order[k - 1], order[k]])
  else 0 endif;

predicate tscumul_checked_states(
  string: name, array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: state,
  array[int, int] of int: transition, bool: in_batches
) =
  if tscumul_timed_pairs(name, "state", "transition", start, duration, state, transition)
  then tscumul_states(start, duration, state, transition, in_batches)
  else true endif;

%--- Mistakes ---------------------------------------------------------------------------------------------------------

% Whether there are pairs of tasks at all. `kind` and `table` are what the modeller calls a family and the matrix.
test tscumul_pairs(
  string: name, string: kind, string: table, int: tasks, array[int] of int: family, array[int, int] of int: matrix
) =
  let {
    set of int: rows = index_set_1of2(matrix);
    array[int] of int: outside = [i | i in index_set(family) where not (family[i] in rows)];
  } in
  if length(family) != tasks then
    abort(name ++ ": start and " ++ kind ++ " must have the same length, but have \(tasks) and \(length(family)).")
  elseif rows != index_set_2of2(matrix) then
    abort(
      name ++ ": " ++ table ++ " must be square, with one index set for its rows and columns, " ++
      "but has \(rows) and \(index_set_2of2(matrix))."
    )
  elseif length(outside) > 0 then
    abort(
      name ++ ": the " ++ kind ++ " at position \(outside[1]) is \(family[outside[1]]), but " ++
      table ++ " has rows for \(rows) only."
    )
  else tasks >= 2 endif;

% The same for tasks with durations, and a matrix of times.
test tscumul_timed_pairs(
  string: name, string: kind, string: table, array[int] of var opt int: start, array[int] of var int: duration,
  array[int] of int: family, array[int, int] of int: matrix
) =
  let { array[int] of int: negative = [i | i in index_set(duration) where lb(duration[i]) < 0] } in
  if length(duration) != length(start) then
    abort(
      name ++ ": start and duration must have the same length, but have \(length(start)) and \(length(duration))."
    )
  elseif length(negative) > 0 then
    abort(name ++ ": " ++ tscumul_negative("the one at position \(negative[1])", duration[negative[1]]))
  elseif min([0] ++ array1d(matrix)) < 0 then
    abort([
      name ++ ": a time must be at least 0, but " ++ table ++ "[\(f), \(g)] is \(matrix[f, g])."
      | f in index_set_1of2(matrix), g in index_set_2of2(matrix) where matrix[f, g] < 0
    ][1])
  else tscumul_pairs(name, kind, table, length(start), family, matrix) endif;
