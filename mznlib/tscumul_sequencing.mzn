% Set-ups, states and the cost of a sequence for tscumul: one constraint a call.
include "portable/tscumul_transitions.mzn";

% A family or a state counts from 1, and is a row and a column of the square matrix, which comes row by row.
predicate tscumul_disjunctive_setups(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of int: family, array[int] of int: setup
);
predicate tscumul_always_in_state(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of int: state, array[int] of int: transition
);
predicate tscumul_always_in_batches(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of int: state, array[int] of int: transition
);
predicate tscumul_sequence_cost(
  array[int] of var bool: present, array[int] of var int: start, array[int] of int: family, array[int] of int: cost,
  var int: total
);

predicate tscumul_setups(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: family,
  array[int, int] of int: setup
) =
  tscumul_disjunctive_setups(tscumul_are_present(start), tscumul_start_times(start), duration, family, array1d(setup));

predicate tscumul_states(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: state,
  array[int, int] of int: transition, bool: in_batches
) =
  let {
    array[int] of var bool: present = tscumul_are_present(start);
    array[int] of var int: time = tscumul_start_times(start);
  } in
  if in_batches then tscumul_always_in_batches(present, time, duration, state, array1d(transition))
  else tscumul_always_in_state(present, time, duration, state, array1d(transition))
  endif;

predicate tscumul_costs(
  array[int] of var opt int: start, array[int] of int: family, array[int, int] of int: cost, var int: total
) =
  tscumul_sequence_cost(tscumul_are_present(start), tscumul_start_times(start), family, array1d(cost), total);
