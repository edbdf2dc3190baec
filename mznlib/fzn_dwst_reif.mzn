include "tscumul_graphs.mzn";

predicate fzn_dwst_reif(
  int: nodes, int: edges, array[int] of int: from, array[int] of int: to, array[int] of int: weight, var int: root,
  array[int] of var bool: edge, var int: total, var bool: holds
) =
  holds <-> (tscumul_is_dtree(from, to, root, [true | n in 1..nodes], edge) /\ total = tscumul_weight(weight, edge));
