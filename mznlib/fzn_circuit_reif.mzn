include "tscumul_tours.mzn";

predicate fzn_circuit_reif(array[int] of var int: successor, var bool: holds) =
  holds <-> (tscumul_is_subcircuit(successor) /\ forall(i in index_set(successor))(successor[i] != i));
