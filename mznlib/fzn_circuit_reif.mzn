include "tscumul_tours.mzn";

predicate fzn_circuit_reif(array[int] of var int: xs, var bool: holds) =
  tscumul_iff(holds, tscumul_is_subcircuit(xs) /\ forall(i in index_set(xs))(xs[i] != i));
