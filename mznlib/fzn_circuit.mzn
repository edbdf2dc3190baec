include "tscumul_arrays.mzn";

predicate tscumul_circuit(array[int] of var int: successor, int: first_index);

predicate fzn_circuit(array[int] of var int: xs) = tscumul_circuit(xs, tscumul_first_index(xs));
