include "tscumul_automata.mzn";

predicate fzn_cost_regular_reif(
  array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next, int: start, set of int: final,
  array[int, int] of int: cost, var int: total, var bool: holds
) =
  let { array[int, int] of var bool: is_in = tscumul_states(x, tscumul_as_sets(next), start) } in
  holds <-> (
    exists(state in final)(is_in[length(x), state]) /\
    total = sum(i in 1..length(x), state in 1..states, symbol in 1..symbols)(
      cost[state, symbol] * (is_in[i - 1, state] /\ array1d(x)[i] = symbol)
    )
  );
