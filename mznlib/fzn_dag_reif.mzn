include "tscumul_graphs.mzn";

predicate fzn_dag_reif(
  array[int] of int: from, array[int] of int: to, array[int] of var bool: node, array[int] of var bool: edge,
  var bool: holds
) = holds <-> tscumul_is_acyclic(from, to, node, edge);
