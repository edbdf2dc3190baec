predicate fzn_value_precede_int_reif(int: before, int: after, array[int] of var int: xs, var bool: holds) =
  tscumul_iff(
    holds, forall(i in index_set(xs))(xs[i] = after -> exists(j in index_set(xs) where j < i)(xs[j] = before))
  );
