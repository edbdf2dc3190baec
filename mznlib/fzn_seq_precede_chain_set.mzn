include "seq_precede_chain.mzn";

% The standard library's version rejects an empty set.
predicate fzn_seq_precede_chain_set(array[int] of var set of int: xs) =
  fzn_seq_precede_chain_int([0] ++ [max(x union {0}) | x in xs]);
