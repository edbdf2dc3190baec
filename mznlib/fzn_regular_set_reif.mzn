include "tscumul_automata.mzn";

predicate fzn_regular_set_reif(
  array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0,
  set of int: F, var bool: holds
) = tscumul_iff(holds, tscumul_accepts(xs, tscumul_as_sets(d), q0, F));

predicate fzn_regular_reif(
  array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0,
  set of int: F, var bool: holds
) = tscumul_iff(holds, tscumul_accepts(xs, tscumul_as_sets(d), q0, F));
