% This needs MiniZinc 2.10.
include "cumulatives.mzn";
array[1..2] of var 0..1: s;
array[1..2] of var 1..2: m;
var bool: b;
constraint b -> cumulatives(start: s, duration: [1, 2], resource: [1, 1], machine: m, upper_bound: [1, 2]);
