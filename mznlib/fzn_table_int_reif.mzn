predicate fzn_table_int_reif(array[int] of var int: xs, array[int, int] of int: tuples, var bool: holds) =
  tscumul_iff(holds, exists(r in index_set_1of2(tuples))(
    forall(k in 1..length(xs))(array1d(xs)[k] = array1d(row(tuples, r))[k])
  ));
