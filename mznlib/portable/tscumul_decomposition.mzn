% The constraints on cumulative functions in standard MiniZinc. A function is constant between the events of its
% activities, so it is checked at those events only: the size is quadratic in the leaves, whatever the horizon.
include "tscumul_functions.mzn";

% Under a connective, every solver gets the decomposition. With <-> in place of bool_eq, MiniZinc 2.6.4 can crash.
predicate tscumul_bound_reif(
  array[int, int] of var opt int: f, array[int] of var int: lo, array[int] of var int: hi, var bool: holds
) = bool_eq(holds, tscumul_decompose(f, lo, hi));

predicate tscumul_bound_during_reif(
  array[int, int] of var opt int: f, var bool: present, var int: start, var int: duration, var int: lo, var int: hi,
  var bool: holds
) = bool_eq(holds, tscumul_decompose_during(f, present, start, duration, lo, hi));

predicate tscumul_decompose(array[int, int] of var opt int: f, array[int] of var int: lo, array[int] of var int: hi) =
  forall(limit in hi)(tscumul_never_above(f, 1, limit, [])) /\
  forall(limit in lo)(tscumul_never_above(f, -1, -limit, []));

predicate tscumul_decompose_during(
  array[int, int] of var opt int: f, var bool: present, var int: start, var int: duration, var int: lo, var int: hi
) =
  present /\ duration > 0 ->
    tscumul_never_above(f, 1, hi, [start, start + duration]) /\
    tscumul_never_above(f, -1, -lo, [start, start + duration]);

% side * f(t) <= limit, for window[1] <= t < window[2] or, with no window, at the covered times.
predicate tscumul_never_above(
  array[int, int] of var opt int: f, int: side, var int: limit, array[int] of var int: window
) =
  let {
    array[int] of int: leaves = tscumul_leaves(f);
    array[int] of int: leaf = [fix(node) | node in tscumul_column(f, leaves, TSCUMUL_NODE)];
    array[int] of int: sign = [side * fix(s) | s in tscumul_column(f, leaves, TSCUMUL_SIGN)];
    array[int] of var bool: present = tscumul_presence(f, leaves);
    array[int] of var int: start = tscumul_column(f, leaves, TSCUMUL_START);
    array[int] of var int: duration = tscumul_column(f, leaves, TSCUMUL_DURATION);
    array[int] of var int: height = tscumul_column(f, leaves, TSCUMUL_HEIGHT);
    set of int: Activity = index_set(leaf);
    array[int] of var int: end = [start[i] + duration[i] | i in Activity];
    array[int] of var int: begin = [if leaf[i] = TSCUMUL_STEP_AT_END then end[i] else start[i] endif | i in Activity];

    % Without a window, an uncovered time is exempt. That matters only if its level, 0, can break the limit.
    bool: cover_matters = length(window) = 0 /\ lb(limit) < 0;

    % The first time that breaks the limit is one at which the level rises, or cover or the window begins.
    array[int] of var int: times =
      [begin[i] | i in Activity where cover_matters \/ ub(sign[i] * height[i]) > 0] ++
      [end[i] | i in Activity where leaf[i] = TSCUMUL_PULSE /\ lb(sign[i] * height[i]) < 0] ++
      if length(window) > 0 then [window[1]] else [] endif;
  } in
  forall(t in times)(
    let {
      array[int] of var bool: executes = [
        tscumul_exactly(present[i] /\ begin[i] <= t /\ if leaf[i] = TSCUMUL_PULSE then t < end[i] else true endif)
        | i in Activity
      ];
      var bool: applies =
        if length(window) > 0 then window[1] <= t /\ t < window[2]
        elseif cover_matters then exists(executes)
        else true endif;
    } in applies -> sum(i in Activity)(sign[i] * (bool2int(executes[i]) * height[i])) <= limit
  );

% MiniZinc half-reifies the conditions in a local array even where that is wrong. A fresh variable hides them from it.
function var bool: tscumul_exactly(var bool: condition) :: promise_total =
  if is_fixed(condition) then fix(condition)
  else let { var bool: holds; constraint bool_eq(holds, condition) } in holds
  endif;
