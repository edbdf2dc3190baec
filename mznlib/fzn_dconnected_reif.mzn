include "tscumul_graphs.mzn";

predicate fzn_dconnected_reif(
  array[int] of int: from, array[int] of int: to, array[int] of var bool: node, array[int] of var bool: edge,
  var bool: holds
) = holds <-> exists(root in index_set(node))(tscumul_is_dreachable(from, to, root, node, edge));
