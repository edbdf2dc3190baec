predicate fzn_seq_precede_chain_int_reif(array[int] of var int: x, var bool: holds) =
  holds <-> forall(i in index_set(x))(x[i] <= 1 + max([0] ++ [x[j] | j in index_set(x) where j < i]));
