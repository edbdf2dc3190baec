% One reactor fills a tank in batches whose sizes we choose; a larger batch takes longer. Lorries come at fixed times.
% The tank must keep a reserve and not overflow. Make as few batches as possible.
include "cumul_functions.mzn";
include "disjunctive_opt.mzn";

array[int] of int: arrival = [6, 10, 15, 19, 24];
array[int] of int: load = [30, 40, 50, 20, 50];

set of int: Batch = 1..6;
array[Batch] of var opt 0..max(arrival): start;
array[Batch] of var 20..60: size;
array[Batch] of var 3..7: duration;
constraint forall(b in Batch)(10 * (duration[b] - 1) >= size[b]);
constraint disjunctive(start, duration) :: "reactor";

any: level = step(0, 30) + step_at_end(start, duration, size) - step(arrival, load);
constraint always_in_cumul(level, 10, 70) :: "tank level";

% Batches are alike, so use them in order.
constraint forall(b in Batch where b > 1)(
  occurs(start[b]) -> occurs(start[b - 1]) /\ deopt(start[b - 1]) < deopt(start[b])
);

var int: batches = sum(b in Batch)(occurs(start[b]));
solve minimize batches;

output ["Batch \(b) starts at \(start[b]) and makes \(size[b])\n" | b in Batch where fix(occurs(start[b]))];
output ["Batches: \(batches)\n"];
