% Cumulative functions, as every solver sees them. Models include "cumul_functions.mzn", which adds the two
% predicates that differ between solvers: tscumul_bound and tscumul_bound_during.
%
% A function is a matrix with one row for each node of its tree, in postfix order. Only starts are optional, but
% giving that type to every cell lets a start keep its own presence variable on its way to the solver.

% The columns. Their unusual numbers tell a function from a modeller's matrix.
int: TSCUMUL_NODE = -105;
int: TSCUMUL_SIGN = -104; % of a leaf: -1 under an odd number of negations, else 1; of another node: 0
int: TSCUMUL_START = -103;
int: TSCUMUL_DURATION = -102;
int: TSCUMUL_HEIGHT = -101;
set of int: TSCUMUL_COLUMNS = TSCUMUL_NODE..TSCUMUL_HEIGHT;

% The nodes. These codes are part of the FlatZinc interface.
int: TSCUMUL_PULSE = 1;
int: TSCUMUL_STEP_AT_START = 2;
int: TSCUMUL_STEP_AT_END = 3;
int: TSCUMUL_STEP = 4;
int: TSCUMUL_PLUS = 5;
int: TSCUMUL_MINUS = 6;
int: TSCUMUL_NEGATE = 7;
int: TSCUMUL_ZERO = 8;

%--- Leaves -----------------------------------------------------------------------------------------------------------

/** \a height from \a start until just before \a start + \a duration. */
function array[int, int] of var opt int: pulse(var opt int: start, var int: duration, var int: height) =
  pulse([start], [duration], [height]);

/** \a height from \a start on. */
function array[int, int] of var opt int: step_at_start(var opt int: start, var int: height) =
  step_at_start([start], [height]);

/** \a height from \a start + \a duration on. */
function array[int, int] of var opt int: step_at_end(var opt int: start, var int: duration, var int: height) =
  step_at_end([start], [duration], [height]);

/** \a height from \a time on. */
function array[int, int] of var opt int: step(int: time, var int: height) = step([time], [height]);

/** The sum of one pulse for each element. */
function array[int, int] of var opt int: pulse(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: height
) = tscumul_sum("pulse", TSCUMUL_PULSE, array1d(start), array1d(duration), array1d(height));

/** The sum of one step_at_start for each element. */
function array[int, int] of var opt int: step_at_start(
  array[int] of var opt int: start, array[int] of var int: height
) = tscumul_sum("step_at_start", TSCUMUL_STEP_AT_START, array1d(start), [0 | i in 1..length(start)], array1d(height));

/** The sum of one step_at_end for each element. */
function array[int, int] of var opt int: step_at_end(
  array[int] of var opt int: start, array[int] of var int: duration, array[int] of var int: height
) = tscumul_sum("step_at_end", TSCUMUL_STEP_AT_END, array1d(start), array1d(duration), array1d(height));

/** The sum of one step for each element. */
function array[int, int] of var opt int: step(array[int] of int: time, array[int] of var int: height) =
  tscumul_sum("step", TSCUMUL_STEP, array1d(time), [0 | i in 1..length(time)], array1d(height));

%--- Operators --------------------------------------------------------------------------------------------------------

function array[int, int] of var opt int: '+'(array[int, int] of var opt int: f, array[int, int] of var opt int: g) =
  tscumul_plus(f, g);
function array[int, int] of var opt int: '-'(array[int, int] of var opt int: f, array[int, int] of var opt int: g) =
  tscumul_minus(f, g);
function array[int, int] of var opt int: '-'(array[int, int] of var opt int: f) = tscumul_negate(f);

% MiniZinc crashes on an operator whose operands turn out to be fixed, unless it has a version for parameters.
function array[int, int] of opt int: '+'(array[int, int] of opt int: f, array[int, int] of opt int: g) =
  fix(tscumul_plus(f, g));
function array[int, int] of opt int: '-'(array[int, int] of opt int: f, array[int, int] of opt int: g) =
  fix(tscumul_minus(f, g));
function array[int, int] of opt int: '-'(array[int, int] of opt int: f) = fix(tscumul_negate(f));

%--- Constraints ------------------------------------------------------------------------------------------------------

/** \a lo <= \a f(t) <= \a hi at every time t at which an activity of \a f executes. */
predicate always_in_cumul(array[int, int] of var opt int: f, var int: lo, var int: hi) =
  tscumul_bound(tscumul_checked("always_in_cumul", f), [lo], [hi]);

/** \a f(t) <= \a hi at every time t at which an activity of \a f executes. */
predicate cumul_at_most(array[int, int] of var opt int: f, var int: hi) =
  tscumul_bound(tscumul_checked("cumul_at_most", f), [], [hi]);

/** \a f(t) >= \a lo at every time t at which an activity of \a f executes. */
predicate cumul_at_least(array[int, int] of var opt int: f, var int: lo) =
  tscumul_bound(tscumul_checked("cumul_at_least", f), [lo], []);

/** \a lo <= \a f(t) <= \a hi at every time t with \a start <= t < \a start + \a duration, unless \a start is absent. */
predicate always_in_cumul(
  array[int, int] of var opt int: f, var opt int: start, var int: duration, var int: lo, var int: hi
) =
  assert(
    lb(duration) >= 0, "always_in_cumul: " ++ tscumul_negative("the duration", duration),
    tscumul_bound_during(tscumul_checked("always_in_cumul", f), occurs(start), tscumul_value(start), duration, lo, hi)
  );

%--- Mistakes ---------------------------------------------------------------------------------------------------------

function array[int, int] of opt int: tscumul_refuse(string: name, string: cause) =
  assert(false, name ++ ": " ++ cause, array2d(1..0, 1..0, [0 | i in 1..0]));

function string: tscumul_negative(string: which, var int: duration) =
  "a duration must be at least 0, but " ++ which ++
  if is_fixed(duration) then " is \(lb(duration))."
  else " can be negative. Give it a domain with no negative value." endif;

function array[int, int] of opt int: tscumul_no_function(string: name) =
  tscumul_refuse(name, "expected a cumulative function, made of pulse, step, step_at_start and step_at_end.");

function array[int, int] of var opt int: tscumul_checked(string: name, array[int, int] of var opt int: f) =
  if length(f) > 0 /\ index_set_2of2(f) = TSCUMUL_COLUMNS then f else tscumul_no_function(name) endif;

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

%--- Building the matrix ----------------------------------------------------------------------------------------------

function array[int, int] of var opt int: tscumul_tree(array[int] of var opt int: cells) =
  array2d(1..length(cells) div card(TSCUMUL_COLUMNS), TSCUMUL_COLUMNS, cells);

function array[int] of int: tscumul_row(int: node) = [node, 0, 0, 0, 0];

% The arrays start at index 1.
function array[int, int] of var opt int: tscumul_sum(
  string: name, int: leaf, array[int] of var opt int: start, array[int] of var int: duration,
  array[int] of var int: height
) =
  let {
    int: n = length(start);
    array[int] of int: other_lengths = [m | m in [length(duration), length(height)] where m != n];
    array[int] of int: negative = [i | i in index_set(duration) where lb(duration[i]) < 0];
  } in
  if length(other_lengths) > 0 then
    tscumul_refuse(name, "the arrays must have the same length, but have lengths \(n) and \(other_lengths[1]).")
  elseif length(negative) > 0 then
    tscumul_refuse(name, tscumul_negative(
      if n = 1 then "the duration" else "duration number \(negative[1])" endif, duration[negative[1]]
    ))
  elseif n = 0 then
    tscumul_tree(tscumul_row(TSCUMUL_ZERO))
  else
    tscumul_tree([
      cell | i in 1..n,
      cell in [leaf, 1, start[i], duration[i], height[i]] ++ if i > 1 then tscumul_row(TSCUMUL_PLUS) else [] endif
    ])
  endif;

function array[int, int] of var opt int: tscumul_plus(
  array[int, int] of var opt int: f, array[int, int] of var opt int: g
) = tscumul_tree(tscumul_cells("f + g", f) ++ tscumul_cells("f + g", g) ++ tscumul_row(TSCUMUL_PLUS));

function array[int, int] of var opt int: tscumul_minus(
  array[int, int] of var opt int: f, array[int, int] of var opt int: g
) = tscumul_tree(tscumul_cells("f - g", f) ++ tscumul_negated_cells(g) ++ tscumul_row(TSCUMUL_MINUS));

function array[int, int] of var opt int: tscumul_negate(array[int, int] of var opt int: f) =
  tscumul_tree(tscumul_negated_cells(f) ++ tscumul_row(TSCUMUL_NEGATE));

function array[int] of var opt int: tscumul_cells(string: name, array[int, int] of var opt int: f) =
  array1d(tscumul_checked(name, f));

function array[int] of var opt int: tscumul_negated_cells(array[int, int] of var opt int: f) = [
  if column = TSCUMUL_SIGN then -tscumul_constant(f[row, column]) else f[row, column] endif
  | row in index_set_1of2(tscumul_checked("f - g", f)), column in TSCUMUL_COLUMNS
];

%--- Reading the matrix -----------------------------------------------------------------------------------------------

function int: tscumul_constant(var opt int: x) = deopt(fix(x));

% deopt, but defined for an absent parameter too.
function var int: tscumul_value(var opt int: x) =
  if is_fixed(x) then if absent(fix(x)) then 0 else deopt(fix(x)) endif else deopt(x) endif;

function array[int] of int: tscumul_nodes(array[int, int] of var opt int: f) =
  [tscumul_constant(f[row, TSCUMUL_NODE]) | row in index_set_1of2(f)];

% One column, for the leaves only.
function array[int] of var opt int: tscumul_leaf_cells(array[int, int] of var opt int: f, int: column) =
  [f[row, column] | row in index_set_1of2(f) where tscumul_constant(f[row, TSCUMUL_SIGN]) != 0];

function array[int] of var int: tscumul_leaf_values(array[int, int] of var opt int: f, int: column) =
  [tscumul_value(cell) | cell in tscumul_leaf_cells(f, column)];

function array[int] of var bool: tscumul_presence(array[int, int] of var opt int: f) =
  [occurs(start) | start in tscumul_leaf_cells(f, TSCUMUL_START)];
