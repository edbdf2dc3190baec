% A start that is a constant <>.
include "globals.mzn";
array[1..3] of var 0..1: s;
array[1..3] of bool: used = [true, false, true];
constraint cumulative([if used[i] then s[i] else <> endif | i in 1..3], [1, 1, 1], [1, 1, 1], 2);
