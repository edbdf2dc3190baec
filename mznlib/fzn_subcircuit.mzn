include "tscumul_arrays.mzn";

predicate tscumul_subcircuit(array[int] of var int: successor, int: first_index);

predicate fzn_subcircuit(array[int] of var int: xs) =
  tscumul_subcircuit(xs, tscumul_first_index(xs));
