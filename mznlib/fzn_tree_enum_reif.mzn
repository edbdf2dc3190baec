include "tscumul_graphs.mzn";

predicate fzn_tree_reif(
  array[int] of int: from, array[int] of int: to, var int: root, array[int] of var bool: node,
  array[int] of var bool: edge, var bool: holds
) = holds <-> tscumul_is_tree(from, to, root, node, edge);
