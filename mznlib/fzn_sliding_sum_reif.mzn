predicate fzn_sliding_sum_reif(int: low, int: up, int: window_size, array[int] of var int: xs, var bool: holds) =
  tscumul_iff(holds, forall(i in 0..length(xs) - window_size)(sum(k in 1..window_size)(array1d(xs)[i + k]) in low..up));
