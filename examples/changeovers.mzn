% Two lines fill paint. A line must be washed between colours, which takes longest from dark to light, and each wash
% uses solvent. An hour until the last order is done costs as much as 3 litres of it.
include "alternative.mzn";
include "scheduling_constraints.mzn";

enum Order = {doors, fence, walls, boats, signs, floors, roofs};
enum Colour = {white, yellow, blue};
enum Line = {fast, slow};

array[Order] of Colour: colour = [white, blue, white, blue, yellow, yellow, blue];
array[Order] of int: release = [6, 0, 0, 3, 0, 8, 0];
array[Order, Line] of int: time = [| 3, 5 | 4, 6 | 5, 8 | 2, 3 | 3, 4 | 4, 7 | 3, 5 |];
% From the row's colour to the column's.
array[Colour, Colour] of int: wash = [| 0, 1, 1 | 3, 0, 1 | 5, 3, 0 |];
array[Colour, Colour] of int: litres = [| 0, 2, 2 | 6, 0, 2 | 12, 8, 0 |];

array[Order] of var 0..40: start;
array[Order] of var min(time)..max(time): duration;
array[Order, Line] of var opt 0..40: option;

constraint forall(o in Order)(start[o] >= release[o]);
constraint forall(o in Order)(alternative(start[o], duration[o], option[o, ..], time[o, ..]));
constraint forall(l in Line)(disjunctive_setups(option[.., l], time[.., l], colour, wash) :: "\(l) line");

var int: solvent = sum(l in Line)(sequence_cost(option[.., l], colour, litres));
var int: makespan = max(o in Order)(start[o] + duration[o]);
solve minimize 3 * makespan + solvent;

output [
  show(o) ++ " on the " ++ show(l) ++ " line at \(start[o])\n" | l in Line, o in Order where fix(occurs(option[o, l]))
];
output ["Finished at \(makespan) with \(solvent) litres\n"];
