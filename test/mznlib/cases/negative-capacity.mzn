% A capacity below 0 only makes the inspection absent.
include "cumul_functions.mzn";
array[int] of int: d = [6, 7, 4, 2, 8, 9, 7, 6, 6, 6, 8, 5];
array[int] of int: h = [4, 5, 4, 4, 2, 6, 3, 2, 5, 4, 5, 4];
array[1..12] of var 0..60: s;
var 0..60: makespan;
constraint forall(i in 1..12)(s[i] + d[i] <= makespan);
var opt 0..60: inspection;
constraint cumul_at_most(pulse(s, d, h), 10);
constraint cumul_at_most(pulse(inspection, 2, 1), -1);
solve minimize makespan;
