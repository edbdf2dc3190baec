% The greatest private cell of this function is not its peak.
include "cumul_functions.mzn";
array[1..2] of var 0..9: s;
solve minimize max(pulse(s, [3, 3], [2, 2]));
