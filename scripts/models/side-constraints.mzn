% Tasks with wide windows on two resources, under rules that no heuristic knows: a task starts on a working day, and
% two tasks of one customer do not start on the same day. Minimise the makespan.
include "cumulative.mzn";

int: n;
set of int: Task = 1..n;
array[Task] of int: duration = [3 + (i * 37) mod 17 | i in Task];
array[1..2, Task] of int: need = array2d(1..2, Task, [1 + (i * (11 + 2 * r) + i div 7) mod 5 | r in 1..2, i in Task]);
array[Task] of var 0..5 * n: start;
array[Task] of var int: day = [s div 24 | s in start];

constraint forall(r in 1..2)(cumulative(start, duration, need[r, ..], 20));
constraint forall(i in Task)(day[i] mod 7 < 5);
constraint forall(i in Task where i mod 4 != 0 /\ i < n)(day[i] != day[i + 1]);

solve minimize max(i in Task)(start[i] + duration[i]);
