% Each job is cut, welded and painted. The saw and the booth are staffed by day, and welders work two shifts; nobody
% works at the weekend. Cutting and welding can pause, but a coat of paint cannot. Hour 0 begins a Thursday.
include "disjunctive.mzn";
include "scheduling_constraints.mzn";

enum Job = {frame, gate, stairs, tank};
enum Station = {saw, welding, booth};

array[Job, Station] of int: work = [| 5, 14, 4 | 3, 9, 6 | 7, 12, 5 | 6, 18, 7 |];

set of int: Hour = 0..9 * 24;
set of int: Workday = {0, 1, 4, 5, 6, 7, 8};
function set of int: daily(set of int: hours) = {24 * day + hour | day in Workday, hour in hours};
array[Station] of set of int: open = [daily(8..15), daily(6..21), daily(8..15)];

array[Job, Station] of var Hour: start;
array[Job, Station] of var Hour: duration; % pauses included

constraint forall(j in Job, s in {saw, welding})(across_calendar(start[j, s], duration[j, s], work[j, s], open[s]));
constraint forall(j in Job)(
  duration[j, booth] = work[j, booth] /\ within_calendar(start[j, booth], duration[j, booth], open[booth])
);
constraint forall(j in Job, s, t in Station where s < t)(start[j, s] + duration[j, s] <= start[j, t]);
constraint forall(s in Station)(disjunctive(start[.., s], duration[.., s]) :: "\(s)");

var Hour: makespan = max(j in Job)(start[j, booth] + duration[j, booth]);
solve minimize makespan;

function string: clock(int: hour) =
  ["Thu", "Fri", "Sat", "Sun", "Mon", "Tue", "Wed"][hour div 24 mod 7 + 1] ++ " \(hour mod 24):00";
output [show(j) ++ ": " ++ join(", ", [show(s) ++ " " ++ clock(fix(start[j, s])) | s in Station]) ++ "\n" | j in Job];
output ["Finished on " ++ clock(fix(makespan)) ++ "\n"];
