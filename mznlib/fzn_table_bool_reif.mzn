predicate fzn_table_bool_reif(array[int] of var bool: x, array[int, int] of bool: rows, var bool: holds) =
  holds <-> exists(r in index_set_1of2(rows))(forall(k in 1..length(x))(array1d(x)[k] = array1d(row(rows, r))[k]));
