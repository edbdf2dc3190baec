include "tscumul_graphs.mzn";

predicate fzn_path_reif(
  int: nodes, int: edges, array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
  array[int] of var bool: node, array[int] of var bool: edge, var bool: holds
) = holds <-> tscumul_is_path(from, to, source, sink, node, edge);
