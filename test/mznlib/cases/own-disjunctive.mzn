% The model's own predicate has a standard name.
include "globals.mzn";
predicate disjunctive(array[int] of var int: s, array[int] of int: d) = s[1] + d[1] <= s[2];
array[1..2] of var 0..2: s;
constraint disjunctive(s, [1, 1]);
