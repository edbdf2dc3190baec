include "tscumul_arrays.mzn";

predicate tscumul_subcircuit(array[int] of var int: successor, int: first_index);

predicate fzn_subcircuit(array[int] of var int: successor) =
  tscumul_subcircuit(successor, tscumul_first_index(successor));
