% Messages in the modeller's terms, for what would otherwise be a type error or, worse, be taken.

function array[int, int] of opt int: tscumul_refuse(string: name, string: cause) =
  assert(false, name ++ ": " ++ cause, array2d(1..0, 1..0, [0 | i in 1..0]));

function string: tscumul_negative(string: which, var int: duration) =
  "a duration must be at least 0, but " ++ which ++
  if is_fixed(duration) then " is \(lb(duration))."
  else " can be negative. Give it a domain with no negative value." endif;

function array[int, int] of opt int: tscumul_no_function(string: name) =
  tscumul_refuse(name, "expected a cumulative function, made of pulse, step, step_at_start and step_at_end.");

test tscumul_is_function(array[int, int] of var opt int: f) = length(f) > 0 /\ index_set_2of2(f) = TSCUMUL_COLUMNS;

function array[int, int] of var opt int: tscumul_checked(string: name, array[int, int] of var opt int: f) =
  if tscumul_is_function(f) then f else tscumul_no_function(name) endif;

% A number or a list in place of a function would otherwise get a type error that speaks of matrices.
function array[int, int] of opt int: '+'(array[int, int] of var opt int: f, var opt int: g) =
  tscumul_no_function("f + g");
function array[int, int] of opt int: '+'(var opt int: f, array[int, int] of var opt int: g) =
  tscumul_no_function("f + g");
function array[int, int] of opt int: '-'(array[int, int] of var opt int: f, var opt int: g) =
  tscumul_no_function("f - g");
function array[int, int] of opt int: '-'(var opt int: f, array[int, int] of var opt int: g) =
  tscumul_no_function("f - g");
predicate cumul_at_most(var opt int: f, var int: hi) = cumul_at_most([||], hi);
predicate cumul_at_most(array[int] of var opt int: f, var int: hi) = cumul_at_most([||], hi);
predicate cumul_at_least(var opt int: f, var int: lo) = cumul_at_least([||], lo);
predicate cumul_at_least(array[int] of var opt int: f, var int: lo) = cumul_at_least([||], lo);
predicate always_in_cumul(var opt int: f, var int: lo, var int: hi) = always_in_cumul([||], lo, hi);
predicate always_in_cumul(array[int] of var opt int: f, var int: lo, var int: hi) = always_in_cumul([||], lo, hi);
predicate always_in_cumul(var opt int: f, var opt int: start, var int: duration, var int: lo, var int: hi) =
  always_in_cumul([||], lo, hi);
predicate always_in_cumul(
  array[int] of var opt int: f, var opt int: start, var int: duration, var int: lo, var int: hi
) = always_in_cumul([||], lo, hi);
