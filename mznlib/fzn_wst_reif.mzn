include "tscumul_graphs.mzn";

predicate fzn_wst_reif(
  int: nodes, int: edges, array[int] of int: from, array[int] of int: to, array[int] of int: weight,
  array[int] of var bool: edge, var int: total, var bool: holds
) = holds <-> (tscumul_is_tree(from, to, 1, [true | n in 1..nodes], edge) /\ total = tscumul_weight(weight, edge));
