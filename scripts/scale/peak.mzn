% Fit all tasks before the horizon under as low a peak as possible.
include "cumul_functions.mzn";

int: horizon;
array[int] of int: duration;
array[int] of int: height;

array[index_set(duration)] of var 0..horizon: start;
var 0..sum(height): peak;

constraint forall(i in index_set(start))(start[i] + duration[i] <= horizon);
constraint cumul_at_most(pulse(start, duration, height), peak);

solve minimize peak;
