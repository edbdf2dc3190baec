% Operations take a theatre, a surgeon and then at once a recovery bed, and may not run past the end of a day.
% Minimise the weighted distance from the times that the patients were promised.
include "globals.mzn";

int: n = 150;
int: day = 48;
set of int: Case = 1..n;
set of int: Theatre = 1..5;
array[Case] of int: length = [4 + (i * 29) mod 11 | i in Case];
array[Case] of int: recovery = [3 + (i * 13) mod 7 | i in Case];
array[Case] of int: surgeon = [1 + (i * 7) mod 9 | i in Case];
array[Case] of int: promised = [(i * 131) mod (6 * day) | i in Case];
array[Case] of int: weight = [1 + (i * 17) mod 4 | i in Case];

array[Case] of var 0..8 * day: start;
array[Case] of var Theatre: theatre;

constraint forall(i in Case)(start[i] mod day + length[i] <= day /\ theatre[i] != 1 + i mod 5);
constraint forall(t in Theatre)(cumulative(start, length, [bool2int(theatre[i] = t) | i in Case], 1));
constraint forall(s in 1..9)(
  disjunctive([start[i] | i in Case where surgeon[i] = s], [length[i] | i in Case where surgeon[i] = s])
);
constraint cumulative([start[i] + length[i] | i in Case], recovery, [1 | i in Case], 4);

solve minimize sum(i in Case)(weight[i] * abs(start[i] - promised[i]));
