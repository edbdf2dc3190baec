predicate fzn_value_precede_set_reif(int: before, int: after, array[int] of var set of int: x, var bool: holds) =
  holds <-> forall(i in index_set(x))(
    (after in x[i] /\ not (before in x[i])) ->
      exists(j in index_set(x) where j < i)(before in x[j] /\ not (after in x[j]))
  );
