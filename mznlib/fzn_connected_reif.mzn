include "tscumul_graphs.mzn";

predicate fzn_connected_reif(
  array[int] of int: from, array[int] of int: to, array[int] of var bool: ns, array[int] of var bool: es,
  var bool: holds
) = tscumul_iff(holds, tscumul_is_dreachable(from ++ to, to ++ from, tscumul_chosen_node(ns), ns, es ++ es));
