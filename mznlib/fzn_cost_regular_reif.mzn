include "tscumul_automata.mzn";

predicate fzn_cost_regular_reif(
  array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F,
  array[int, int] of int: cost, var int: total_cost, var bool: holds
) =
  let { array[int, int] of var bool: is_in = tscumul_states(xs, tscumul_as_sets(d), q0) } in
  tscumul_iff(holds,
    exists(state in F)(is_in[length(xs), state]) /\
    total_cost = sum(i in 1..length(xs), state in 1..Q, symbol in 1..S)(
      cost[state, symbol] * (is_in[i - 1, state] /\ array1d(xs)[i] = symbol)
    )
  );
