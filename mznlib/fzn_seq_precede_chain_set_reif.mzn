predicate fzn_seq_precede_chain_set_reif(array[int] of var set of int: xs, var bool: holds) =
  tscumul_iff(holds, forall(i in index_set(xs))(
    max(xs[i] union {0}) <= 1 + max([0] ++ [max(xs[j] union {0}) | j in index_set(xs) where j < i])
  ));
