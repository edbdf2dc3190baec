include "tscumul_graphs.mzn";

predicate fzn_dtree_reif(
  int: nodes, int: edges, array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: node,
  array[int] of var bool: edge, var bool: holds
) = holds <-> tscumul_is_dtree(from, to, root, node, edge);
