% A shop needs a least number of staff in each part of the day, and has room for four.
% Each person works one shift of 4 to 8 hours, or has the day off. Pay as little as possible.
include "cumul_functions.mzn";

enum Person = {ana, ben, cleo, dev, eli};
array[Person] of int: wage = [14, 15, 16, 18, 24];

enum Window = {morning, lunch, afternoon, evening};
array[Window] of int: opens = [8, 11, 14, 17];
array[Window] of int: closes = [11, 14, 17, 21];
array[Window] of int: needed = [1, 3, 2, 1];

array[Person] of var opt 8..17: start;
array[Person] of var 4..8: hours;

% With a window, the bounds hold at each of its times, also when nobody has come.
any: staff = pulse(start, hours, [1 | p in Person]);
constraint forall(w in Window)(
  always_in_cumul(staff, opens[w], closes[w] - opens[w], needed[w], 4) :: "staff in the shop"
);

var int: pay = sum(p in Person)(occurs(start[p]) * hours[p] * wage[p]);
solve minimize pay;

output [
  show(p) ++ ": " ++ if fix(occurs(start[p])) then "from \(start[p]):00 for \(hours[p]) hours\n" else "off\n" endif
  | p in Person
];
output ["Pay: \(pay)\n"];
