% The standard library's reified span is false when every interval is absent, though the constraint then holds.
predicate fzn_span_reif(
  var opt int: span_start, var int: span_duration, array[int] of var opt int: start, array[int] of var int: duration,
  var bool: holds
) =
  let {
    set of int: Part = index_set(start);
    var int: begin = deopt(span_start);
    var int: end = begin + span_duration;
  } in
  holds <-> (
    (absent(span_start) /\ span_duration = 0 /\ forall(i in Part)(absent(start[i]))) \/ (
      occurs(span_start) /\
      forall(i in Part)(occurs(start[i]) -> begin <= deopt(start[i]) /\ deopt(start[i]) + duration[i] <= end) /\
      exists(i in Part)(occurs(start[i]) /\ deopt(start[i]) = begin) /\
      exists(i in Part)(occurs(start[i]) /\ deopt(start[i]) + duration[i] = end)
    )
  );
