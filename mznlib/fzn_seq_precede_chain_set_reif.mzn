predicate fzn_seq_precede_chain_set_reif(array[int] of var set of int: x, var bool: holds) =
  holds <-> forall(i in index_set(x))(
    max(x[i] union {0}) <= 1 + max([0] ++ [max(x[j] union {0}) | j in index_set(x) where j < i])
  );
