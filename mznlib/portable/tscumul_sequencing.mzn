% Set-ups, states and the cost of a sequence for any solver.
include "tscumul_transitions.mzn";

predicate tscumul_setups(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: family,
  array[int, int] of int: setup
) = tscumul_decompose_setups(start, duration, family, setup);

predicate tscumul_states(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: state,
  array[int, int] of int: transition, bool: in_batches
) = tscumul_decompose_states(start, duration, state, transition, in_batches);

predicate tscumul_costs(
  array[int] of var opt int: start, array[int] of int: family, array[int, int] of int: cost, var int: total
) = tscumul_decompose_costs(start, family, cost, total);
