% A depot charges each vehicle in one go while it is parked. The price of power changes through the night, and the
% site's connection is too weak for all to use the cheapest hours. Hour 0 is 18:00. Pay as little as possible.
include "scheduling_constraints.mzn";

enum Vehicle = {bus, lorry, van, sweeper, car};
array[Vehicle] of int: arrival = [2, 0, 1, 4, 0];
array[Vehicle] of int: departure = [12, 11, 14, 14, 8];
array[Vehicle] of int: hours = [5, 4, 3, 3, 2];
array[Vehicle] of int: power = [50, 40, 20, 20, 10]; % kW

% Cents a kWh: 34 at first, then 26 from hour 3, 14 from hour 6, and so on.
any: tariff = step([0, 3, 6, 10, 12], [34, -8, -12, 7, 11]);

array[Vehicle] of var 0..14: start;
constraint forall(v in Vehicle)(start[v] in arrival[v]..departure[v] - hours[v]);
constraint cumul_at_most(pulse(start, hours, power), 90) :: "kW drawn";

var int: bill = sum(v in Vehicle)(power[v] * (cumul_integral(tariff, start[v], hours[v]) :: "cents a kWh"));
solve minimize bill;

output [show(v) ++ " from \((18 + start[v]) mod 24):00\n" | v in Vehicle];
output ["Bill: \(bill) cents\n"];
