% Example 1 of the paper by Schaus, Kameugne and Thomas, with durations and time windows of our own.
% A adds 2 from its start on. B takes 1 while it runs, and may be left out. C takes 1 from its end on.
include "cumul_functions.mzn";

var 0..9: a;
var opt 0..9: b;
var 0..9: c;

any: f = step_at_start(a, 2) - (pulse(b, 3, 1) + step_at_end(c, 2, 1));
constraint always_in_cumul(f, 0, 2) :: "f";

% A cannot start before time 4. Finish B and C as early as possible; leaving B out counts as 10.
constraint a >= 4;
var int: total = (if occurs(b) then deopt(b) + 3 else 10 endif) + (c + 2);
solve minimize total;

output ["A starts at \(a), B at \(b), C at \(c)\nSum of the ends: \(total)\n"];
