% Calendars, levels and integrals for any solver.
include "tscumul_calendar_forms.mzn";

predicate tscumul_within(var bool: present, var int: start, var int: duration, array[int] of int: open) =
  tscumul_decompose_within(present, start, duration, open);

predicate tscumul_across(
  var bool: present, var int: start, var int: duration, var int: work, array[int] of int: open
) = tscumul_decompose_across(present, start, duration, work, open);

predicate tscumul_define_level(array[int, int] of var opt int: f, var int: t, var int: level) =
  level = tscumul_area(f, t, t + 1);

predicate tscumul_define_integral(
  array[int, int] of var opt int: f, var bool: present, var int: start, var int: duration, var int: integral
) = integral = bool2int(present) * tscumul_area(f, start, start + duration);
