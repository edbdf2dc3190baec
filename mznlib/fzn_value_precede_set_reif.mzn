predicate fzn_value_precede_set_reif(int: before, int: after, array[int] of var set of int: xs, var bool: holds) =
  tscumul_iff(holds, forall(i in index_set(xs))(
    (after in xs[i] /\ not (before in xs[i])) ->
      exists(j in index_set(xs) where j < i)(before in xs[j] /\ not (after in xs[j]))
  ));
