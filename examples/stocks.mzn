% A workshop project. A task takes planks and panels from stock when it starts, and adds what it made when it ends.
% Neither stock may run out or outgrow its rack, and there are three workers. Finish as early as possible.
include "cumul_functions.mzn";

enum Task = {saw_oak, saw_pine, saw_ash, glue_tops, glue_sides, table, shelf, bench, cabinet};
%                                     oak pine ash tops sides table shelf bench cabinet
array[Task] of int: duration    = [    3,   2,  4,   3,    4,    5,    2,    3,     6];
array[Task] of int: workers     = [    1,   1,  2,   1,    1,    2,    1,    1,     2];
array[Task] of int: planks_used = [    0,   0,  0,   4,    5,    2,    1,    4,     2];
array[Task] of int: planks_made = [    5,   4,  6,   0,    0,    0,    0,    0,     0];
array[Task] of int: panels_used = [    0,   0,  0,   0,    0,    1,    2,    0,     4];
array[Task] of int: panels_made = [    0,   0,  0,   3,    4,    0,    0,    0,     0];

array[Task] of var 0..sum(duration): start;

any: planks = step(0, 4) - step_at_start(start, planks_used) + step_at_end(start, duration, planks_made);
any: panels = step_at_end(start, duration, panels_made) - step_at_start(start, panels_used);

constraint always_in_cumul(planks, 0, 7) :: "planks in stock";
constraint always_in_cumul(panels, 0, 4) :: "panels in stock";
constraint cumul_at_most(pulse(start, duration, workers), 3) :: "workers";

var int: makespan = max(t in Task)(start[t] + duration[t]);
solve minimize makespan;

% With `show`, MiniZinc keeps the tasks' names where --plot can find them.
output [show(t) ++ ": \(start[t]) to \(start[t] + duration[t])\n" | t in Task];
output ["Finished at \(makespan)\n"];
