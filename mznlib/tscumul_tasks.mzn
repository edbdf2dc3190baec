% The solver takes an optional start as two arguments: whether it occurs, and a time.

% deopt is undefined for a constant <>, which would make the whole constraint false.
function var int: tscumul_time(var opt int: start) =
  if is_fixed(start) then if absent(fix(start)) then 0 else deopt(fix(start)) endif else deopt(start) endif;

function array[int] of var int: tscumul_times(array[int] of var opt int: start) = [tscumul_time(s) | s in start];

function array[int] of var bool: tscumul_occur(array[int] of var opt int: start) = [occurs(s) | s in start];

% The fixed durations of a `disjunctive`, from index 1.
function array[int] of int: tscumul_durations(set of int: tasks, array[int] of opt int: duration) =
  assert(
    index_set(duration) = tasks, "disjunctive: start and duration need the same index set",
    [assert(occurs(d), "disjunctive: a duration cannot be <>", deopt(d)) | d in duration]
  );
