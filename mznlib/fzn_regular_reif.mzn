include "tscumul_automata.mzn";

predicate fzn_regular_reif(
  array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next, int: start, set of int: final,
  var bool: holds
) = holds <-> tscumul_accepts(x, tscumul_as_sets(next), start, final);
