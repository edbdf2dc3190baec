% The level and the integral of a cumulative function, as every solver sees them. "scheduling_constraints.mzn" adds
% the two predicates that differ between solvers: tscumul_define_level and tscumul_define_integral.
include "tscumul_decomposition.mzn";

int: TSCUMUL_EXACT = 2251799813685248; % 2^51

% These have no versions for parameters, with which MiniZinc would work every call out again to print each solution.

/** \a f(\a t), which is 0 where no activity of \a f executes. */
function var int: cumul_level(array[int, int] of var opt int: f, var int: t) :: promise_total =
  assert(tscumul_is_function(f), tscumul_not_a_function("cumul_level"), tscumul_level_of(f, t));

/** The sum of \a f(t) over \a start <= t < \a start + \a duration, or 0 if \a start is absent. */
function var int: cumul_integral(array[int, int] of var opt int: f, var opt int: start, var int: duration)
  :: promise_total =
  if not tscumul_is_function(f) then assert(false, tscumul_not_a_function("cumul_integral"), 0)
  elseif lb(duration) < 0 then assert(false, "cumul_integral: " ++ tscumul_negative("the duration", duration), 0)
  elseif ub(occurs(start)) = false \/ ub(duration) = 0 then 0
  else tscumul_integral_of(f, occurs(start), tscumul_value(start), duration)
  endif;

% A number or a list in place of a function would otherwise get a type error that speaks of matrices.
function var int: cumul_level(var opt int: f, var int: t) = cumul_level([||], t);
function var int: cumul_level(array[int] of var opt int: f, var int: t) = cumul_level([||], t);
function var int: cumul_integral(var opt int: f, var opt int: start, var int: duration) =
  cumul_integral([||], start, duration);
function var int: cumul_integral(array[int] of var opt int: f, var opt int: start, var int: duration) =
  cumul_integral([||], start, duration);

function string: tscumul_not_a_function(string: name) =
  name ++ ": expected a cumulative function, made of pulse, step, step_at_start and step_at_end.";

function var int: tscumul_level_of(array[int, int] of var opt int: f, var int: t) :: promise_total =
  let {
    var tscumul_sums(fix(tscumul_extremes(f)), 1): level;
    constraint tscumul_define_level(f, t, level);
  } in level;

function var int: tscumul_integral_of(
  array[int, int] of var opt int: f, var bool: present, var int: start, var int: duration
) :: promise_total =
  let {
    int: longest = if has_bounds(duration) then ub(duration) else TSCUMUL_EXACT endif;
    var tscumul_sums(fix(tscumul_extremes(f)), longest): integral;
    constraint tscumul_define_integral(f, present, start, duration, integral);
  } in integral;

% MiniZinc remembers what a function of variables gave, unless it can make a version for parameters. Calling this
% prevents that, so that the work on one f is done once, however many calls share it.
function var bool: tscumul_once() :: promise_total = let { var bool: free } in true;

%--- Bounds -----------------------------------------------------------------------------------------------------------

% What up to `times` levels can add up to. A side on which that might not be exact is left open.
function set of int: tscumul_sums(array[int] of int: extremes, int: times) =
  let {
    int: least = if -extremes[1] <= (TSCUMUL_EXACT - 1) div times then extremes[1] * times else -infinity endif;
    int: greatest = if extremes[2] <= (TSCUMUL_EXACT - 1) div times then extremes[2] * times else infinity endif;
  } in least..greatest;

% A least and a greatest level, with 0 between them.
function array[int] of var int: tscumul_extremes(array[int, int] of var opt int: f) :: promise_total =
  let {
    var bool: once = tscumul_once();
    array[int] of int: leaves = tscumul_leaves(f);
    array[int] of var int: height = tscumul_column(f, leaves, TSCUMUL_HEIGHT);
    array[int] of int: sign = [tscumul_constant(f[row, TSCUMUL_SIGN]) | row in leaves];
    array[int] of int: reach = [
      if has_bounds(height[i]) then max([0, side * sign[i] * lb(height[i]), side * sign[i] * ub(height[i])])
      else TSCUMUL_EXACT endif
      | i in index_set(leaves), side in [-1, 1]
    ];
  } in
  if forall(cell in array1d(f))(is_fixed(cell)) then tscumul_fixed_extremes(fix(f), leaves)
  else [-tscumul_capped_sum([reach[2 * i - 1] | i in index_set(leaves)]),
    tscumul_capped_sum([reach[2 * i] | i in index_set(leaves)])]
  endif;

function int: tscumul_capped_sum(array[int] of int: xs) =
  if exists(x in xs)(x >= TSCUMUL_EXACT) then TSCUMUL_EXACT else sum(xs) endif;

% These are exact, so that a level which is never negative can be a duration.
function array[int] of int: tscumul_fixed_extremes(array[int, int] of opt int: f, array[int] of int: leaves) =
  let {
    array[int] of int: present = [row | row in leaves where occurs(f[row, TSCUMUL_START])];
    array[int] of int: pulses = [row | row in present where deopt(f[row, TSCUMUL_NODE]) = TSCUMUL_PULSE];
    array[int] of int: at =
      [deopt(f[row, TSCUMUL_START]) + deopt(f[row, TSCUMUL_DURATION]) | row in present] ++
      [deopt(f[row, TSCUMUL_START]) | row in pulses];
    array[int] of int: by = [
      if deopt(f[row, TSCUMUL_NODE]) = TSCUMUL_PULSE then -1 else 1 endif *
      deopt(f[row, TSCUMUL_SIGN]) * deopt(f[row, TSCUMUL_HEIGHT]) | row in present
    ] ++ [deopt(f[row, TSCUMUL_SIGN]) * deopt(f[row, TSCUMUL_HEIGHT]) | row in pulses];
    array[int] of int: found =
      if length(at) = 0 then [0, 0, 0] else tscumul_running(sort(at), sort_by(by, at), 1, length(at)) endif;
  } in [min(0, found[1]), max(0, found[2])];

% Of the changes first..last: the least and greatest running sum once all those of a time are in, and their total.
function array[int] of int: tscumul_running(array[int] of int: at, array[int] of int: by, int: first, int: last) =
  if first < last then
    let {
      int: middle = (first + last) div 2;
      array[int] of int: left = tscumul_running(at, by, first, middle);
      array[int] of int: right = tscumul_running(at, by, middle + 1, last);
    } in [min(left[1], left[3] + right[1]), max(left[2], left[3] + right[2]), left[3] + right[3]]
  elseif last < length(at) /\ at[min(last + 1, length(at))] = at[last] then
    [4 * TSCUMUL_EXACT, -4 * TSCUMUL_EXACT, by[last]]
  else [by[last], by[last], by[last]]
  endif;

%--- In standard MiniZinc ---------------------------------------------------------------------------------------------

% One term for each leaf, whatever the horizon.
function var int: tscumul_area(array[int, int] of var opt int: f, var int: from, var int: to) =
  sum(row in tscumul_leaves(f))(
    let {
      int: leaf = tscumul_constant(f[row, TSCUMUL_NODE]);
      var int: start = tscumul_value(f[row, TSCUMUL_START]);
      var int: end = start + tscumul_value(f[row, TSCUMUL_DURATION]);
      var int: shared =
        if leaf = TSCUMUL_PULSE then tscumul_overlap(from, to, start, end)
        else tscumul_overlap(from, to, end, to) endif;
    } in
    tscumul_constant(f[row, TSCUMUL_SIGN]) * tscumul_value(f[row, TSCUMUL_HEIGHT]) *
    (bool2int(occurs(f[row, TSCUMUL_START])) * shared)
  );

function var int: tscumul_overlap(var int: from, var int: to, var int: start, var int: end) =
  max(0, min(to, end) - max(from, start));
