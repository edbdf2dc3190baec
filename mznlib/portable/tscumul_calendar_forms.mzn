% Calendars, as every solver sees them. "scheduling_constraints.mzn" adds the two predicates that differ between
% solvers: tscumul_within and tscumul_across.
%
% A calendar is passed on as the first and last time of each open stretch. FlatZinc would list a set's every member.
include "tscumul_readings.mzn";

/** Every time t with \a start <= t < \a start + \a duration is in \a open, unless \a start is absent. */
predicate within_calendar(var opt int: start, var int: duration, set of int: open) =
  assert(
    lb(duration) >= 0, "within_calendar: " ++ tscumul_negative("the duration", duration),
    tscumul_within(occurs(start), tscumul_value(start), duration, tscumul_stretches(open))
  );

/**
 * The task pauses outside \a open: it executes at exactly \a work open times, and its first and last times, if it has
 * any, are open. \a duration includes the pauses. Says nothing if \a start is absent.
 */
predicate across_calendar(var opt int: start, var int: duration, var int: work, set of int: open) =
  assert(
    lb(duration) >= 0, "across_calendar: " ++ tscumul_negative("the duration", duration),
    assert(
      ub(work) >= 0, "across_calendar: the work must be at least 0, but is at most \(ub(work)).",
      tscumul_across(occurs(start), tscumul_value(start), duration, work, tscumul_stretches(open))
    )
  );

% A calendar such as 8..infinity ends where exact integers do.
function array[int] of int: tscumul_stretches(set of int: open) =
  set_to_ranges(open intersect -TSCUMUL_EXACT..TSCUMUL_EXACT);

%--- In standard MiniZinc ---------------------------------------------------------------------------------------------

% Under a connective, every solver gets the decomposition.
predicate tscumul_within_reif(
  var bool: present, var int: start, var int: duration, array[int] of int: open, var bool: holds
) = bool_eq(holds, tscumul_decompose_within(present, start, duration, open));

predicate tscumul_across_reif(
  var bool: present, var int: start, var int: duration, var int: work, array[int] of int: open, var bool: holds
) = bool_eq(holds, tscumul_decompose_across(present, start, duration, work, open));

predicate tscumul_decompose_within(var bool: present, var int: start, var int: duration, array[int] of int: open) =
  present /\ duration > 0 -> tscumul_is_open(start, start + duration, tscumul_near(start, duration, open));

predicate tscumul_decompose_across(
  var bool: present, var int: start, var int: duration, var int: work, array[int] of int: open
) =
  let { array[int, int] of int: near = tscumul_near(start, duration, open); var int: end = start + duration } in
  present ->
    work = sum(k in index_set_1of2(near))(tscumul_overlap(start, end, near[k, 1], near[k, 2])) /\
    (duration > 0 -> tscumul_is_open(start, start + 1, near) /\ tscumul_is_open(end - 1, end, near));

predicate tscumul_is_open(var int: start, var int: end, array[int, int] of int: near) =
  exists(k in index_set_1of2(near))(near[k, 1] <= start /\ end <= near[k, 2]);

% The start and end of each open stretch, cut to the times at which the task can execute.
function array[int, int] of int: tscumul_near(var int: start, var int: duration, array[int] of int: open) =
  let {
    int: first = if has_bounds(start) then lb(start) else -TSCUMUL_EXACT endif;
    int: end = if has_bounds(start) /\ has_bounds(duration) then ub(start) + ub(duration) else TSCUMUL_EXACT endif;
    array[int] of int: times = [
      time | k in 1..length(open) div 2 where open[2 * k - 1] < end /\ open[2 * k] >= first,
      time in [max(first, open[2 * k - 1]), min(end, open[2 * k] + 1)]
    ];
  } in array2d(1..length(times) div 2, 1..2, times);
