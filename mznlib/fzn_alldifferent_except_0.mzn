include "fzn_alldifferent_except.mzn";
include "fzn_alldifferent_except_reif.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: x) = fzn_alldifferent_except(x, {0});
