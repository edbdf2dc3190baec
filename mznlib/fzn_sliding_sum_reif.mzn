predicate fzn_sliding_sum_reif(int: low, int: high, int: width, array[int] of var int: x, var bool: holds) =
  holds <-> forall(i in 0..length(x) - width)(sum(k in 1..width)(array1d(x)[i + k]) in low..high);
