% A job shop written as pairs of orders, in which a part may wait only so long between two steps and every step draws
% power. Minimise the sum of the completion times, and a charge for the peak of power.
include "cumulative.mzn";

set of int: Job = 1..25;
set of int: Step = 1..7;
array[Job, Step] of int: machine = array2d(Job, Step, [(j + k * (1 + (j * j) mod 6)) mod 7 | j in Job, k in Step]);
array[Job, Step] of int: time = array2d(Job, Step, [5 + (j * 31 + k * k * 17 + j * k) mod 40 | j in Job, k in Step]);
array[Job, Step] of int: power = array2d(Job, Step, [1 + (j * 5 + k * 3) mod 8 | j in Job, k in Step]);

array[Job, Step] of var 0..sum(time): start;
var 0..60: peak;

constraint forall(j in Job, k in 2..7)(start[j, k] - start[j, k - 1] - time[j, k - 1] in 0..30);
constraint forall(i, j in Job, k, l in Step where i < j /\ machine[i, k] = machine[j, l])(
  start[i, k] + time[i, k] <= start[j, l] \/ start[j, l] + time[j, l] <= start[i, k]
);
constraint cumulative(array1d(start), array1d(time), array1d(power), peak);

solve minimize sum(j in Job)(start[j, 7] + time[j, 7]) + 100 * peak;
