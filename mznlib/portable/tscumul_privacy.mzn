% MiniZinc would apply its functions of arrays to the private cells of a cumulative function, and give a number that
% means nothing. These refuse that, and give any other matrix the standard meaning. lb_array and ub_array are left out,
% since MiniZinc 2.6.4 crashes on an overload of them that is a term of a sum.

string: TSCUMUL_PEAK = "For its peak, declare a variable peak, require cumul_at_most(f, peak), and minimise it.";
string: TSCUMUL_LOW = "For its lowest level, declare a variable low, require cumul_at_least(f, low), and maximise it.";
string: TSCUMUL_AREA = "For the area under pulses, add up duration * height over the tasks.";
string: TSCUMUL_LEVEL = "To bound its level, write always_in_cumul(f, lo, hi).";
string: TSCUMUL_EQUAL = "To make two of them equal, write always_in_cumul(f - g, 0, 0).";

function array[int] of var opt $$E: tscumul_elements(array[int, int] of var opt $$E: x, string: name, string: advice) =
  assert(not tscumul_is_function(x), name ++ " cannot take a cumulative function. " ++ advice, array1d(x));
function array[int] of opt $$E: tscumul_elements(array[int, int] of opt $$E: x, string: name, string: advice) =
  assert(not tscumul_is_function(x), name ++ " cannot take a cumulative function. " ++ advice, array1d(x));

% MiniZinc 2.6.4 has no max or min of optional parameters.
function array[int] of $$E: tscumul_occurring(array[int] of opt $$E: x) = [deopt(v) | v in x where occurs(v)];

function var $$E: max(array[int, int] of var opt $$E: x) = max(tscumul_elements(x, "max", TSCUMUL_PEAK));
function $$E: max(array[int, int] of opt $$E: x) = max(tscumul_occurring(tscumul_elements(x, "max", TSCUMUL_PEAK)));
function var $$E: min(array[int, int] of var opt $$E: x) = min(tscumul_elements(x, "min", TSCUMUL_LOW));
function $$E: min(array[int, int] of opt $$E: x) = min(tscumul_occurring(tscumul_elements(x, "min", TSCUMUL_LOW)));

function var opt $$E: max_weak(array[int, int] of var opt $$E: x) =
  max_weak(tscumul_elements(x, "max_weak", TSCUMUL_PEAK));
function opt $$E: max_weak(array[int, int] of opt $$E: x) =
  let { any: values = tscumul_occurring(tscumul_elements(x, "max_weak", TSCUMUL_PEAK)) } in
  if length(values) = 0 then <> else max(values) endif;
function var opt $$E: min_weak(array[int, int] of var opt $$E: x) =
  min_weak(tscumul_elements(x, "min_weak", TSCUMUL_LOW));
function opt $$E: min_weak(array[int, int] of opt $$E: x) =
  let { any: values = tscumul_occurring(tscumul_elements(x, "min_weak", TSCUMUL_LOW)) } in
  if length(values) = 0 then <> else min(values) endif;

function var int: sum(array[int, int] of var opt int: x) = sum(tscumul_elements(x, "sum", TSCUMUL_AREA));
function int: sum(array[int, int] of opt int: x) = sum(tscumul_elements(x, "sum", TSCUMUL_AREA));
function var int: product(array[int, int] of var opt int: x) = product(tscumul_elements(x, "product", TSCUMUL_AREA));
function int: product(array[int, int] of opt int: x) = product(tscumul_elements(x, "product", TSCUMUL_AREA));

function var int: count(array[int, int] of var opt int: xs, var int: value) =
  sum(x in tscumul_elements(xs, "count", TSCUMUL_LEVEL))(x = value);
function int: count(array[int, int] of opt int: xs, int: value) =
  sum(x in tscumul_elements(xs, "count", TSCUMUL_LEVEL))(x = value);

function var bool: 'in'(var opt int: x, array[int, int] of var opt int: y) =
  x in tscumul_elements(y, "in", TSCUMUL_LEVEL);
function bool: 'in'(opt int: x, array[int, int] of opt int: y) = x in tscumul_elements(y, "in", TSCUMUL_LEVEL);

function var bool: '='(array[int, int] of var opt int: x, array[int, int] of var opt int: y) =
  tscumul_comparable(x, y) /\ array1d(x) = array1d(y);
function bool: '='(array[int, int] of opt int: x, array[int, int] of opt int: y) =
  tscumul_comparable(x, y) /\ array1d(x) = array1d(y);
function var bool: '!='(array[int, int] of var opt int: x, array[int, int] of var opt int: y) =
  tscumul_comparable(x, y) /\ array1d(x) != array1d(y);
function bool: '!='(array[int, int] of opt int: x, array[int, int] of opt int: y) =
  tscumul_comparable(x, y) /\ array1d(x) != array1d(y);

test tscumul_comparable(array[int, int] of var opt int: x, array[int, int] of var opt int: y) =
  assert(
    not (tscumul_is_function(x) \/ tscumul_is_function(y)),
    "= and != cannot take a cumulative function. " ++ TSCUMUL_EQUAL,
    assert(index_sets_agree(x, y), "The matrices on the two sides have different index sets.")
  );
