include "tscumul_graphs.mzn";

predicate fzn_dsteiner_reif(
  int: N, int: E, array[int] of int: from, array[int] of int: to, array[int] of int: w, var int: root,
  array[int] of var bool: ns, array[int] of var bool: es, var int: weight_bound, var bool: holds
) = tscumul_iff(holds, tscumul_is_dtree(from, to, root, ns, es) /\ weight_bound = tscumul_weight(w, es));
