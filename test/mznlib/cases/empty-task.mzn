% The extra task is too high, so its duration becomes 0 after posting.
include "cumulative.mzn";
array[int] of int: d = [6, 7, 4, 2, 8, 9, 7, 6, 6, 6, 8, 5];
array[int] of int: h = [4, 5, 4, 4, 2, 6, 3, 2, 5, 4, 5, 4];
array[1..12] of var 0..60: s;
var 0..60: makespan;
constraint forall(i in 1..12)(s[i] + d[i] <= makespan);
var 0..2: extra;
constraint cumulative(s ++ [1], d ++ [extra], h ++ [11], 10);
solve minimize makespan;
