include "tscumul_graphs.mzn";

predicate fzn_dpath_reif(
  array[int] of int: from, array[int] of int: to, var int: source, var int: sink, array[int] of var bool: ns,
  array[int] of var bool: es, var bool: holds
) = tscumul_iff(holds, tscumul_is_dtree(from, to, source, ns, es) /\ tscumul_is_dtree(to, from, sink, ns, es));
