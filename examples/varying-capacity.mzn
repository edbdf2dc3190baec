% The crew changes in size over the days. What is free, the crew less those at work, may never be negative.
% Finish the jobs as early as possible.
include "cumul_functions.mzn";

% Four people at first; two leave on day 5, three join on day 9, and two leave on day 14.
any: crew = step([0, 5, 9, 14], [4, -2, 3, -2]);

enum Job = {dig, pour, frame, roof, wire, plumb, paint};
array[Job] of int: days = [3, 2, 4, 3, 4, 3, 3];
array[Job] of int: people = [3, 4, 3, 3, 1, 2, 2];
array[int, 1..2] of Job: order = [| dig, pour | pour, frame | frame, roof | pour, plumb | wire, paint | plumb, paint |];

array[Job] of var 0..30: start;
constraint forall(k in index_set_1of2(order))(start[order[k, 1]] + days[order[k, 1]] <= start[order[k, 2]]);
constraint cumul_at_least(crew - pulse(start, days, people), 0) :: "people free";

var int: makespan = max(j in Job)(start[j] + days[j]);
solve minimize makespan;

output [show(j) ++ ": day \(start[j]) to \(start[j] + days[j])\n" | j in Job];
output ["Finished on day \(makespan)\n"];
