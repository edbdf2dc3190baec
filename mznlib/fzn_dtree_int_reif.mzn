include "tscumul_graphs.mzn";

predicate fzn_dtree_reif(
  int: N, int: E, array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: ns,
  array[int] of var bool: es, var bool: holds
) = tscumul_iff(holds, tscumul_is_dtree(from, to, root, ns, es));
