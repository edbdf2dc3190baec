include "tscumul_tours.mzn";

predicate fzn_subcircuit_reif(array[int] of var int: xs, var bool: holds) =
  tscumul_iff(holds, tscumul_is_subcircuit(xs));
