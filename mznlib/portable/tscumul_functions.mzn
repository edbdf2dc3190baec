% Cumulative functions, as every solver sees them. Models include "cumul_functions.mzn", which adds the two
% predicates that differ between solvers: tscumul_bound and tscumul_bound_during.
%
% A function is a matrix with one row for each node of its tree, in postfix order. Only starts are optional, but
% giving that type to every cell lets a start keep its own presence variable on its way to the solver.
include "tscumul_comparisons.mzn";
include "tscumul_mistakes.mzn";
include "tscumul_privacy.mzn";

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

% A row that is no node. Without an absent cell, MiniZinc may take the `opt` off a function's type, and then pass it to
% the standard `max` rather than to the one in tscumul_mistakes.mzn.
array[int] of opt int: TSCUMUL_FILLER = [0, 0, <>, 0, 0];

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

% In the sums, an array may have any number of dimensions. That type is wider than any that a model would give to a
% `pulse` of its own, so the two do not clash.

/** The sum of one pulse for each start. A single duration or height stands for all. */
function array[int, int] of var opt int: pulse(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$H] of var int: height
) = tscumul_sum("pulse", TSCUMUL_PULSE, start, duration, height);
function array[int, int] of var opt int: pulse(
  array[$S] of var opt int: start, array[$D] of var int: duration, var int: height
) = tscumul_sum("pulse", TSCUMUL_PULSE, start, duration, tscumul_each(start, height));
function array[int, int] of var opt int: pulse(
  array[$S] of var opt int: start, var int: duration, array[$H] of var int: height
) = tscumul_sum("pulse", TSCUMUL_PULSE, start, tscumul_each(start, duration), height);
function array[int, int] of var opt int: pulse(array[$S] of var opt int: start, var int: duration, var int: height) =
  tscumul_sum("pulse", TSCUMUL_PULSE, start, tscumul_each(start, duration), tscumul_each(start, height));

/** The sum of one step_at_start for each start. A single height stands for all. */
function array[int, int] of var opt int: step_at_start(array[$S] of var opt int: start, array[$H] of var int: height) =
  tscumul_sum("step_at_start", TSCUMUL_STEP_AT_START, start, tscumul_each(start, 0), height);
function array[int, int] of var opt int: step_at_start(array[$S] of var opt int: start, var int: height) =
  tscumul_sum("step_at_start", TSCUMUL_STEP_AT_START, start, tscumul_each(start, 0), tscumul_each(start, height));

/** The sum of one step_at_end for each start. A single duration or height stands for all. */
function array[int, int] of var opt int: step_at_end(
  array[$S] of var opt int: start, array[$D] of var int: duration, array[$H] of var int: height
) = tscumul_sum("step_at_end", TSCUMUL_STEP_AT_END, start, duration, height);
function array[int, int] of var opt int: step_at_end(
  array[$S] of var opt int: start, array[$D] of var int: duration, var int: height
) = tscumul_sum("step_at_end", TSCUMUL_STEP_AT_END, start, duration, tscumul_each(start, height));
function array[int, int] of var opt int: step_at_end(
  array[$S] of var opt int: start, var int: duration, array[$H] of var int: height
) = tscumul_sum("step_at_end", TSCUMUL_STEP_AT_END, start, tscumul_each(start, duration), height);
function array[int, int] of var opt int: step_at_end(
  array[$S] of var opt int: start, var int: duration, var int: height
) = tscumul_sum("step_at_end", TSCUMUL_STEP_AT_END, start, tscumul_each(start, duration), tscumul_each(start, height));

/** The sum of one step for each time. A single height stands for all. */
function array[int, int] of var opt int: step(array[$S] of int: time, array[$H] of var int: height) =
  tscumul_sum("step", TSCUMUL_STEP, time, tscumul_each(time, 0), height);
function array[int, int] of var opt int: step(array[$S] of int: time, var int: height) =
  tscumul_sum("step", TSCUMUL_STEP, time, tscumul_each(time, 0), tscumul_each(time, height));

%--- Operators --------------------------------------------------------------------------------------------------------

function array[int, int] of var opt int: '+'(array[int, int] of var opt int: f, array[int, int] of var opt int: g) =
  tscumul_plus(f, g);
function array[int, int] of var opt int: '-'(array[int, int] of var opt int: f, array[int, int] of var opt int: g) =
  tscumul_minus(f, g);
function array[int, int] of var opt int: '-'(array[int, int] of var opt int: f) = tscumul_negate(f);
function array[int, int] of var opt int: '*'(var int: k, array[int, int] of var opt int: f) = tscumul_scale(k, f);
function array[int, int] of var opt int: '*'(array[int, int] of var opt int: f, var int: factor) =
  tscumul_scale(factor, f);

% MiniZinc crashes on an operator whose operands turn out to be fixed, unless it has a version for parameters.
function array[int, int] of opt int: '+'(array[int, int] of opt int: f, array[int, int] of opt int: g) =
  fix(tscumul_plus(f, g));
function array[int, int] of opt int: '-'(array[int, int] of opt int: f, array[int, int] of opt int: g) =
  fix(tscumul_minus(f, g));
function array[int, int] of opt int: '-'(array[int, int] of opt int: f) = fix(tscumul_negate(f));
function array[int, int] of opt int: '*'(int: k, array[int, int] of opt int: f) = tscumul_scale(k, f);
function array[int, int] of opt int: '*'(array[int, int] of opt int: f, int: factor) = tscumul_scale(factor, f);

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

%--- Building the matrix ----------------------------------------------------------------------------------------------

function array[int, int] of var opt int: tscumul_tree(array[int] of var opt int: cells) =
  array2d(1..length(cells) div card(TSCUMUL_COLUMNS), TSCUMUL_COLUMNS, cells);

function array[int] of int: tscumul_row(int: node) = [node, 0, 0, 0, 0];

function array[int] of var int: tscumul_each(array[$S] of var opt int: start, var int: x) = [x | i in 1..length(start)];

% The lengths of the dimensions, of the arrays that could be transposed by mistake.
function string: tscumul_shape(array[$X] of var opt int: x) = "";
function string: tscumul_shape(array[int, int] of var opt int: x) =
  "\(card(index_set_1of2(x))) by \(card(index_set_2of2(x)))";
function string: tscumul_shape(array[int, int, int] of var opt int: x) =
  "\(card(index_set_1of3(x))) by \(card(index_set_2of3(x))) by \(card(index_set_3of3(x)))";

function array[int, int] of var opt int: tscumul_sum(
  string: name, int: leaf, array[$S] of var opt int: start, array[$D] of var int: duration,
  array[$H] of var int: height
) =
  let {
    array[int] of string: shapes =
      [shape | shape in [tscumul_shape(start), tscumul_shape(duration), tscumul_shape(height)] where shape != ""];
    array[int] of string: others = [shape | shape in shapes where shape != shapes[1]];
  } in
  if length(start) > 0 /\ length(others) > 0 then
    tscumul_refuse(name, "the arrays must have the same shape, but are " ++ shapes[1] ++ " and " ++ others[1] ++ ".")
  else
    tscumul_flat_sum(name, leaf, array1d(start), array1d(duration), array1d(height))
  endif;

% The arrays start at index 1.
function array[int, int] of var opt int: tscumul_flat_sum(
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
    tscumul_tree(TSCUMUL_FILLER ++ tscumul_row(TSCUMUL_ZERO))
  else
    tscumul_tree(TSCUMUL_FILLER ++ [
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

function array[int, int] of var opt int: tscumul_scale(var int: k, array[int, int] of var opt int: f) = tscumul_tree([
  if column = TSCUMUL_HEIGHT then k * tscumul_value(f[row, column]) else f[row, column] endif
  | row in index_set_1of2(tscumul_checked("k * f", f)), column in TSCUMUL_COLUMNS
]);
function array[int, int] of opt int: tscumul_scale(int: k, array[int, int] of opt int: f) = arrayXd(f, [
  if column = TSCUMUL_HEIGHT then k * deopt(f[row, column]) else f[row, column] endif
  | row in index_set_1of2(tscumul_checked("k * f", f)), column in TSCUMUL_COLUMNS
]);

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
  [node | node in [tscumul_constant(f[row, TSCUMUL_NODE]) | row in index_set_1of2(f)] where node != 0];

function array[int] of int: tscumul_leaves(array[int, int] of var opt int: f) =
  [row | row in index_set_1of2(f) where tscumul_constant(f[row, TSCUMUL_SIGN]) != 0];

function array[int] of var int: tscumul_column(
  array[int, int] of var opt int: f, array[int] of int: leaves, int: column
) = [tscumul_value(f[row, column]) | row in leaves];

function array[int] of var bool: tscumul_presence(array[int, int] of var opt int: f, array[int] of int: leaves) =
  [occurs(f[row, TSCUMUL_START]) | row in leaves];
