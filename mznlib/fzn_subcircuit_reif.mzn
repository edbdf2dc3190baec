include "tscumul_tours.mzn";

predicate fzn_subcircuit_reif(array[int] of var int: successor, var bool: holds) =
  holds <-> tscumul_is_subcircuit(successor);
