include "tscumul_diagrams.mzn";

predicate fzn_cost_mdd_reif(
  array[int] of var int: xs, int: N, array[int] of int: level, int: E, array[int] of int: from,
  array[int] of set of int: label, array[int] of int: cost, array[int] of int: to, var int: total_cost, var bool: holds
) =
  let { array[int] of var bool: taken = tscumul_taken_edges(xs, level, from, label, to) } in
  tscumul_iff(holds, exists(e in 1..E where to[e] = 0)(taken[e]) /\ total_cost = sum(e in 1..E)(cost[e] * taken[e]));
