% Set-ups, states and the cost of a sequence, as every solver sees them. tscumul_sequencing.mzn adds the predicates that
% differ between solvers: tscumul_setups, tscumul_states and tscumul_costs. Those get two tasks or more, and everything
% that they get counts from 1.
include "tscumul_mistakes.mzn";
include "tscumul_task_pairs.mzn";

/** The present tasks start at different times, and each is followed by its \a setup before the next one starts. */
predicate disjunctive_setups(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$F] of $$E: family,
  array[$$R, $$C] of int: setup
) =
  let {
    array[int] of int: row = tscumul_rows("disjunctive_setups", "family", "setup", length(start), array1d(family), setup);
    array[int, int] of int: time = tscumul_time_matrix("disjunctive_setups", "setup", setup);
    array[int] of var int: lasts = tscumul_task_lengths("disjunctive_setups", length(start), array1d(duration));
  } in if length(row) >= 2 then tscumul_setups(array1d(start), lasts, row, time) else true endif;

/** Any two present tasks in different states keep their \a transition between them. */
predicate always_in_state(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$F] of $$E: state,
  array[$$R, $$C] of int: transition
) = tscumul_checked_states("always_in_state", array1d(start), array1d(duration), array1d(state), transition, false);

/** Any two present tasks keep their \a transition between them, unless they share their state, start and duration. */
predicate always_in_batches(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$F] of $$E: state,
  array[$$R, $$C] of int: transition
) = tscumul_checked_states("always_in_batches", array1d(start), array1d(duration), array1d(state), transition, true);

/** The sum of \a cost over each present task and the next to start. Equal starts go by position. */
function var int: sequence_cost(
  array[$S] of var opt int: start, array[$F] of $$E: family, array[$$R, $$C] of int: cost
) :: promise_total =
  tscumul_total_cost(
    array1d(start), tscumul_rows("sequence_cost", "family", "cost", length(start), array1d(family), cost),
    tscumul_from_one(cost)
  );

% For fixed starts, as in an output item.
function int: sequence_cost(array[$S] of opt int: start, array[$F] of $$E: family, array[$$R, $$C] of int: cost) =
  let {
    array[int] of int: row = tscumul_rows("sequence_cost", "family", "cost", length(start), array1d(family), cost);
    array[int, int] of int: entry = tscumul_from_one(cost);
    array[int] of opt int: time = array1d(start);
    array[int] of int: present = [i | i in index_set(time) where occurs(time[i])];
    array[int] of int: order = sort_by([row[i] | i in present], [deopt(time[i]) * length(time) + i | i in present]);
  } in sum(k in 2..length(order))(entry[order[k - 1], order[k]]);

predicate tscumul_checked_states(
  string: name, array[int] of var opt int: start, array[int] of var int: duration, array[int] of $$E: state,
  array[$$R, $$C] of int: transition, bool: in_batches
) =
  let {
    array[int] of int: row = tscumul_rows(name, "state", "transition", length(start), state, transition);
    array[int, int] of int: time = tscumul_time_matrix(name, "transition", transition);
    array[int] of var int: lasts = tscumul_task_lengths(name, length(start), duration);
  } in if length(row) >= 2 then tscumul_states(start, lasts, row, time, in_batches) else true endif;

function var int: tscumul_total_cost(
  array[int] of var opt int: start, array[int] of int: family, array[int, int] of int: cost
) :: promise_total =
  if length(start) < 2 then 0
  else
    let {
      int: links = length(start) - 1;
      var links * min(0, min(array1d(cost)))..links * max(0, max(array1d(cost))): total;
      constraint tscumul_costs(start, family, cost, total);
    } in total
  endif;

function array[int, int] of int: tscumul_from_one(array[$$R, $$C] of int: matrix) =
  array2d(1..card(index_set_1of2(matrix)), 1..card(index_set_2of2(matrix)), array1d(matrix));

%--- Mistakes ---------------------------------------------------------------------------------------------------------

% Each task's row in the matrix. `kind` and `table` are what the modeller calls a family and the matrix.
function array[int] of int: tscumul_rows(
  string: name, string: kind, string: table, int: tasks, array[int] of $$E: family, array[$$R, $$C] of int: matrix
) =
  let {
    set of int: rows = index_set_1of2(matrix);
    bool: is_checked =
      assert(
        length(family) = tasks,
        name ++ ": start and " ++ kind ++ " must have the same length, but have \(tasks) and \(length(family))."
      ) /\
      assert(
        rows = index_set_2of2(matrix),
        name ++ ": " ++ table ++ " must be square, with one index set for its rows and columns, but has " ++
        "\(index_set_1of2(matrix)) and \(index_set_2of2(matrix))."
      );
  } in [
    assert(
      family[i] in rows,
      name ++ ": the " ++ kind ++ " at position \(i) is \(family[i]), but " ++ table ++ " has rows for \(rows) only.",
      family[i] - min(rows) + 1
    ) | i in index_set(family)
  ];

function array[int, int] of int: tscumul_time_matrix(string: name, string: table, array[$$R, $$C] of int: matrix) =
  assert(
    min([0] ++ array1d(matrix)) = 0,
    [
      name ++ ": a time must be at least 0, but " ++ table ++ "[\(f), \(g)] is \(matrix[f, g])."
      | f in index_set_1of2(matrix), g in index_set_2of2(matrix) where matrix[f, g] < 0
    ][1],
    tscumul_from_one(matrix)
  );

function array[int] of var int: tscumul_task_lengths(string: name, int: tasks, array[int] of var int: duration) =
  let { array[int] of int: negative = [i | i in index_set(duration) where lb(duration[i]) < 0] } in
  if length(duration) != tasks then
    assert(
      false, name ++ ": start and duration must have the same length, but have \(tasks) and \(length(duration)).",
      duration
    )
  elseif length(negative) > 0 then
    assert(false, name ++ ": " ++ tscumul_negative("the one at position \(negative[1])", duration[negative[1]]), duration)
  else duration endif;
