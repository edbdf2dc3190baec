predicate fzn_value_precede_int_reif(int: before, int: after, array[int] of var int: x, var bool: holds) =
  holds <-> forall(i in index_set(x))(x[i] = after -> exists(j in index_set(x) where j < i)(x[j] = before));
