% A site must earn 15 from the loads that it runs within twelve hours. A battery can charge once and discharge once,
% to flatten what the site draws from the grid. Make the peak as low as possible.
include "cumul_functions.mzn";

enum Load = {kiln, press, dryer, washer, pump, van};
array[Load] of int: hours = [3, 2, 3, 2, 4, 4];
array[Load] of int: power = [9, 6, 4, 3, 2, 7];
array[Load] of int: earns = [8, 3, 2, 1, 1, 3];
array[Load] of var opt 0..11: start;
constraint forall(l in Load)(occurs(start[l]) -> deopt(start[l]) + hours[l] <= 12);
constraint sum(l in Load)(occurs(start[l]) * earns[l]) >= 15;

% Charging and discharging last three hours each, at a rate that we choose.
var opt 0..9: charge;
var opt 0..9: discharge;
var 1..4: charge_rate;
var 1..4: discharge_rate;

% Energy counts as stored once charging has ended, and as gone once discharging has begun.
any: stored = step(0, 3) + step_at_end(charge, 3, 3 * charge_rate) - step_at_start(discharge, 3 * discharge_rate);
constraint always_in_cumul(stored, 0, 9) :: "stored energy (kWh)";

var 0..sum(power): peak;
any: grid = pulse(start, hours, power) + pulse(charge, 3, charge_rate) - pulse(discharge, 3, discharge_rate);
constraint always_in_cumul(grid, 0, peak) :: "power from the grid (kW)";
solve minimize peak;

function string: at(opt int: time) = if occurs(time) then "at \(time)\n" else "left out\n" endif;
output [show(l) ++ ": " ++ at(fix(start[l])) | l in Load];
output ["Charge \(charge_rate) kW ", at(fix(charge)), "Discharge \(discharge_rate) kW ", at(fix(discharge))];
output ["Peak: \(peak) kW\n"];
