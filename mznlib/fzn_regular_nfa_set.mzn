include "tscumul_automata.mzn";

predicate fzn_regular_nfa(
  array[int] of var int: x, int: states, set of int: symbols, array[int, int] of set of int: next, int: start,
  set of int: final
) = tscumul_run(x, next, start, final);
