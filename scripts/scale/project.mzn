% Tasks with precedences, renewable resources, and stocks that they draw on at the start and refill at the end.
include "cumul_functions.mzn";

bool: shifted;
% Not data, since MiniZinc cuts the integers of a JSON file to 32 bits.
int: origin = if shifted then 1800000000000 else 0 endif;
array[int] of int: duration;
array[int] of int: before;
array[int] of int: after;
array[int] of int: capacity;
array[int, int] of int: demand;
array[int] of int: initial;
array[int, int] of int: consumed;
array[int, int] of int: produced;

set of int: Time = origin..origin + sum(duration);
array[index_set(duration)] of var Time: start;
var Time: finish;

constraint forall(i in index_set(start))(start[i] + duration[i] <= finish);
constraint forall(k in index_set(before))(start[before[k]] + duration[before[k]] <= start[after[k]]);
constraint forall(r in index_set(capacity))(cumul_at_most(pulse(start, duration, demand[r, ..]), capacity[r]));
constraint forall(s in index_set(initial))(cumul_at_least(
  step(origin, initial[s]) - step_at_start(start, consumed[s, ..]) + step_at_end(start, duration, produced[s, ..]), 0
));

solve minimize finish;
