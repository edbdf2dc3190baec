include "tscumul_arrays.mzn";

predicate tscumul_inverse(
  array[int] of var int: f, int: first_index_of_f, array[int] of var int: g, int: first_index_of_g
);

predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  tscumul_inverse(f, tscumul_first_index(f), invf, tscumul_first_index(invf));
