include "fzn_alldifferent_except.mzn";
include "fzn_alldifferent_except_reif.mzn";

predicate fzn_alldifferent_except_0(array[int] of var int: vs) = fzn_alldifferent_except(vs, {0});
