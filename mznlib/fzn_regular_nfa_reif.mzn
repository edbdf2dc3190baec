include "tscumul_automata.mzn";

predicate fzn_regular_nfa_reif(
  array[int] of var int: xs, int: Q, int: S, array[int, int] of set of int: d, int: q0,
  set of int: F, var bool: holds
) = tscumul_iff(holds, tscumul_accepts(xs, d, q0, F));
