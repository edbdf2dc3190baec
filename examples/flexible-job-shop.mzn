% Each job is three operations in a row, and each operation runs on one of the machines that can do it.
% A machine does one thing at a time. Finish as early as possible.
include "alternative.mzn";
include "disjunctive_opt.mzn";

enum Job = {axle, gear, hub, rim};
enum Machine = {lathe, mill, drill};
set of int: Step = 1..3;

% The time that each machine needs for each step, or 0 if it cannot do it.
array[Job, Step, Machine] of int: time = array3d(Job, Step, Machine, [
  3, 5, 0,   0, 4, 6,   2, 0, 3,
  4, 0, 5,   5, 3, 0,   0, 4, 2,
  0, 2, 4,   6, 0, 4,   3, 3, 0,
  2, 4, 0,   0, 5, 3,   4, 0, 5,
]);

array[Job, Step] of var 0..40: start;
array[Job, Step] of var 1..max(time): duration;
array[Job, Step, Machine] of var opt 0..40: option;

constraint forall(j in Job, s in Step)(
  alternative(start[j, s], duration[j, s], [option[j, s, m] | m in Machine], [time[j, s, m] | m in Machine])
);
constraint forall(j in Job, s in Step, m in Machine where time[j, s, m] = 0)(absent(option[j, s, m]));
constraint forall(j in Job, s in Step where s > 1)(start[j, s - 1] + duration[j, s - 1] <= start[j, s]);
constraint forall(m in Machine)(
  disjunctive([option[j, s, m] | j in Job, s in Step], [time[j, s, m] | j in Job, s in Step]) :: "\(m)"
);

var int: makespan = max(j in Job)(start[j, 3] + duration[j, 3]);
solve minimize makespan;

output [
  show(j) ++ ": " ++
  join(", ", [show(m) ++ " at \(start[j, s])" | s in Step, m in Machine where fix(occurs(option[j, s, m]))]) ++ "\n"
  | j in Job
];
output ["Finished at \(makespan)\n"];
