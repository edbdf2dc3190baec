include "tscumul_tasks.mzn";

% The standard library's reified span is false when every interval is absent, though the constraint then holds.
predicate fzn_span_reif(
  var opt int: span_start, var int: span_duration, array[int] of var opt int: start, array[int] of var int: duration,
  var bool: holds
) =
  let {
    set of int: Part = index_set(start);
    var int: begin = tscumul_time(span_start);
    var int: end = begin + span_duration;
  } in
  tscumul_iff(holds,
    (absent(span_start) /\ span_duration = 0 /\ forall(i in Part)(absent(start[i]))) \/ (
      occurs(span_start) /\
      forall(i in Part)(
        occurs(start[i]) -> begin <= tscumul_time(start[i]) /\ tscumul_time(start[i]) + duration[i] <= end
      ) /\
      exists(i in Part)(occurs(start[i]) /\ tscumul_time(start[i]) = begin) /\
      exists(i in Part)(occurs(start[i]) /\ tscumul_time(start[i]) + duration[i] = end)
    )
  );
