% Cumulative functions for any solver: pass this folder to MiniZinc with -I.
include "tscumul_decomposition.mzn";

predicate tscumul_bound(array[int, int] of var opt int: f, array[int] of var int: lo, array[int] of var int: hi) =
  tscumul_decompose(f, lo, hi);

predicate tscumul_bound_during(
  array[int, int] of var opt int: f, var bool: present, var int: start, var int: duration, var int: lo, var int: hi
) = tscumul_decompose_during(f, present, start, duration, lo, hi);
