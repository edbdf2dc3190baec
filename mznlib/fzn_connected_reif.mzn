include "tscumul_graphs.mzn";

predicate fzn_connected_reif(
  array[int] of int: from, array[int] of int: to, array[int] of var bool: node, array[int] of var bool: edge,
  var bool: holds
) = holds <-> tscumul_is_dreachable(from ++ to, to ++ from, tscumul_chosen_node(node), node, edge ++ edge);
