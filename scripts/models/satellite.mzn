% A satellite takes some of the pictures that it is asked for, each within its window and with time to turn between two.
% Pictures fill its memory, which passes over ground stations empty. Maximise the worth of the pictures.
include "globals.mzn";
include "cumul_functions.mzn";

int: n = 200;
set of int: Picture = 1..n;
set of int: Pass = 1..12;
array[Picture] of int: opens = [(i * 397) mod 1700 | i in Picture];
array[Picture] of int: length = [5 + (i * 11) mod 12 | i in Picture];
array[Picture] of int: angle = [(i * 23) mod 15 | i in Picture];
array[Picture] of int: size = [2 + (i * 19) mod 9 | i in Picture];
array[Picture] of int: worth = [10 + (i * 53) mod 90 | i in Picture];

array[Picture] of var 0..1800: start;
array[Picture] of var bool: taken;
array[Pass] of var 0..45: sent;
array[Picture] of var opt int: shot = [if taken[i] then start[i] else <> endif | i in Picture];

constraint forall(i in Picture)(start[i] in opens[i]..opens[i] + 80);
constraint disjunctive(shot, length);
constraint forall(i, j in Picture where i < j /\ abs(opens[i] - opens[j]) < 115)(
  let { int: turn = abs(angle[i] - angle[j]) } in
  taken[i] /\ taken[j] -> start[i] + length[i] + turn <= start[j] \/ start[j] + length[j] + turn <= start[i]
);
constraint always_in_cumul(step(0, 0) + step_at_start(shot, size) - step_at_start([150 * p | p in Pass], sent), 0, 60);

solve maximize sum(i in Picture)(worth[i] * taken[i]);
