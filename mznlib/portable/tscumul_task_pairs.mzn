% Set-ups, states and the cost of a sequence in standard MiniZinc. The size is quadratic in the tasks, whatever the
% horizon.
include "tscumul_decomposition.mzn";

% Under a connective, every solver gets the decomposition.
predicate tscumul_setups_reif(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: family,
  array[int, int] of int: setup, var bool: holds
) = bool_eq(holds, tscumul_decompose_setups(start, duration, family, setup));

predicate tscumul_states_reif(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: state,
  array[int, int] of int: transition, bool: in_batches, var bool: holds
) = bool_eq(holds, tscumul_decompose_states(start, duration, state, transition, in_batches));

predicate tscumul_decompose_setups(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: family,
  array[int, int] of int: setup
) =
  let {
    set of int: Task = index_set(start);
    array[int] of var bool: present = tscumul_are_present(start);
    array[int] of var int: time = tscumul_start_times(start);
    % If no detour is shorter, what holds of neighbours holds of all pairs. That is too dear to check of many families.
    set of int: Family = array2set(family);
    bool: binds_all =
      if card(Family) > 40 then false else forall(f, g, h in Family)(setup[f, g] <= setup[f, h] + setup[h, g]) endif;
    array[int, int] of int: least =
      array2d(Task, Task, [if binds_all then setup[family[a], family[b]] else 0 endif | a, b in Task]);
  } in
  forall(a, b in Task where a < b)(
    present[a] /\ present[b] ->
      time[a] + max(1, duration[a] + least[a, b]) <= time[b] \/ time[b] + max(1, duration[b] + least[b, a]) <= time[a]
  ) /\
  if binds_all then true
  else
    let { array[int, int] of var bool: is_next = tscumul_is_next(present, time) } in
    forall(a, b in Task where a != b)(is_next[a, b] -> time[a] + duration[a] + setup[family[a], family[b]] <= time[b])
  endif;

predicate tscumul_decompose_states(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of int: state,
  array[int, int] of int: transition, bool: in_batches
) =
  let {
    array[int] of var bool: present = tscumul_are_present(start);
    array[int] of var int: time = tscumul_start_times(start);
  } in
  forall(a, b in index_set(start) where a < b /\ (in_batches \/ state[a] != state[b]))(
    present[a] /\ present[b] ->
      time[a] + duration[a] + transition[state[a], state[b]] <= time[b] \/
      time[b] + duration[b] + transition[state[b], state[a]] <= time[a] \/
      if state[a] = state[b] then time[a] = time[b] /\ duration[a] = duration[b] else false endif
  );

predicate tscumul_decompose_costs(
  array[int] of var opt int: start, array[int] of int: family, array[int, int] of int: cost, var int: total
) =
  let {
    array[int, int] of var bool: is_next = tscumul_is_next(tscumul_are_present(start), tscumul_start_times(start));
  } in total = sum(a, b in index_set(start) where a != b)(cost[family[a], family[b]] * bool2int(is_next[a, b]));

% For each a and b, whether both are present and b is the next to start. Equal starts go by position.
function array[int, int] of var bool: tscumul_is_next(
  array[int] of var bool: present, array[int] of var int: time
) :: promise_total =
  let {
    set of int: Task = index_set(time);
    array[int] of var int: rank = [
      sum(a in Task where a != b)(bool2int(tscumul_exactly(present[a] /\ time[a] + bool2int(a > b) <= time[b])))
      | b in Task
    ];
  } in
  array2d(Task, Task, [
    if a = b then false else tscumul_exactly(present[a] /\ present[b] /\ rank[a] + 1 = rank[b]) endif | a, b in Task
  ]);

function array[int] of var bool: tscumul_are_present(array[int] of var opt int: start) :: promise_total =
  [occurs(s) | s in start];

function array[int] of var int: tscumul_start_times(array[int] of var opt int: start) :: promise_total =
  [tscumul_value(s) | s in start];
