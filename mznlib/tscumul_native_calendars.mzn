% Calendars, levels and integrals for tscumul: one constraint a call.
include "portable/tscumul_calendar_forms.mzn";

% `open` has the first and last time of each open stretch, in order.
predicate tscumul_within_calendar(var bool: present, var int: start, var int: duration, array[int] of int: open);
predicate tscumul_across_calendar(
  var bool: present, var int: start, var int: duration, var int: work, array[int] of int: open
);

% The first five arguments are a function, as in cumul_functions.mzn.
predicate tscumul_level(
  array[int] of int: node, array[int] of var bool: present, array[int] of var int: start,
  array[int] of var int: duration, array[int] of var int: height, var int: time, var int: level
);
predicate tscumul_integral(
  array[int] of int: node, array[int] of var bool: present, array[int] of var int: start,
  array[int] of var int: duration, array[int] of var int: height,
  var bool: window_present, var int: window_start, var int: window_duration, var int: integral
);

predicate tscumul_within(var bool: present, var int: start, var int: duration, array[int] of int: open) =
  tscumul_within_calendar(present, start, duration, open);

predicate tscumul_across(
  var bool: present, var int: start, var int: duration, var int: work, array[int] of int: open
) = tscumul_across_calendar(present, start, duration, work, open);

predicate tscumul_define_level(array[int, int] of var opt int: f, var int: t, var int: level) =
  tscumul_level(
    fix(tscumul_shared_nodes(f)), tscumul_shared_presence(f), tscumul_shared_column(f, TSCUMUL_START),
    tscumul_shared_column(f, TSCUMUL_DURATION), tscumul_shared_column(f, TSCUMUL_HEIGHT), t, level
  );

predicate tscumul_define_integral(
  array[int, int] of var opt int: f, var bool: present, var int: start, var int: duration, var int: integral
) =
  tscumul_integral(
    fix(tscumul_shared_nodes(f)), tscumul_shared_presence(f), tscumul_shared_column(f, TSCUMUL_START),
    tscumul_shared_column(f, TSCUMUL_DURATION), tscumul_shared_column(f, TSCUMUL_HEIGHT),
    present, start, duration, integral
  );

% All calls on one f share these arrays.
function array[int] of var int: tscumul_shared_nodes(array[int, int] of var opt int: f) :: promise_total =
  let { var bool: once = tscumul_once() } in tscumul_nodes(f);
function array[int] of var bool: tscumul_shared_presence(array[int, int] of var opt int: f) :: promise_total =
  let { var bool: once = tscumul_once() } in tscumul_presence(f, tscumul_leaves(f));
function array[int] of var int: tscumul_shared_column(array[int, int] of var opt int: f, int: column) :: promise_total =
  let { var bool: once = tscumul_once() } in tscumul_column(f, tscumul_leaves(f), column);
