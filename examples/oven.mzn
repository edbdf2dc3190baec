% An oven hardens parts in batches. The parts of a batch need the same heat, go in and come out together, and must fit
% on its racks. A part may stay in a little longer than it needs. The oven cools more slowly than it heats.
include "cumulative.mzn";
include "scheduling_constraints.mzn";

enum Part = {axle, blade, cam, drill, file, gear, hook, spring};
enum Heat = {warm, hot, glowing};

array[Part] of Heat: heat = [hot, glowing, hot, glowing, warm, hot, warm, warm];
array[Part] of int: needs = [5, 3, 4, 4, 6, 5, 5, 6];
array[Part] of int: racks = [3, 1, 2, 2, 1, 2, 2, 1];
array[Part] of int: arrival = [0, 0, 2, 4, 0, 9, 1, 3];
% From the row's heat to the column's. Even at the same heat, reloading takes time.
array[Heat, Heat] of int: change = [| 1, 2, 3 | 4, 1, 2 | 6, 4, 1 |];

array[Part] of var 0..50: start;
array[Part] of var 1..7: stay;

constraint forall(p in Part)(start[p] >= arrival[p] /\ stay[p] in needs[p]..needs[p] + 1);
constraint always_in_batches(start, stay, heat, change) :: "oven";
constraint cumulative(start, stay, racks, 5) :: "racks in use";

var int: makespan = max(p in Part)(start[p] + stay[p]);
solve minimize makespan;

output [show(p) ++ " from \(start[p]) to \(start[p] + stay[p])\n" | p in Part];
output ["Finished at \(makespan)\n"];
