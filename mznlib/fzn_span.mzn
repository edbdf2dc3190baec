include "tscumul_tasks.mzn";

predicate tscumul_span(
  var bool: span_present, var int: span_start, var int: span_duration,
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration
);

predicate fzn_span(
  var opt int: span_start, var int: span_duration, array[int] of var opt int: start, array[int] of var int: duration
) = tscumul_span(
  occurs(span_start), tscumul_time(span_start), span_duration, tscumul_occur(start), tscumul_times(start), duration
);
