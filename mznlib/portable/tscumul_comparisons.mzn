% f <= hi and f >= lo, either way round. As for every operator, MiniZinc needs a version for parameters.
include "tscumul_levels.mzn";

function var bool: '<='(array[int, int] of var opt int: f, var int: hi) = cumul_at_most(f, hi);
function var bool: '>='(array[int, int] of var opt int: f, var int: lo) = cumul_at_least(f, lo);
function var bool: '<='(var int: low, array[int, int] of var opt int: f) = cumul_at_least(f, low);
function var bool: '>='(var int: high, array[int, int] of var opt int: f) = cumul_at_most(f, high);

function bool: '<='(array[int, int] of opt int: f, int: hi) = tscumul_stays_below(f, 1, hi);
function bool: '>='(array[int, int] of opt int: f, int: lo) = tscumul_stays_below(f, -1, -lo);
function bool: '<='(int: low, array[int, int] of opt int: f) = tscumul_stays_below(f, -1, -low);
function bool: '>='(int: high, array[int, int] of opt int: f) = tscumul_stays_below(f, 1, high);

test tscumul_stays_below(array[int, int] of opt int: f, int: side, int: limit) =
  forall(level in tscumul_covered_levels(fix(tscumul_checked("a comparison", f))))(side * level <= limit);

% MiniZinc turns `not (f <= hi)` into `f > hi` and the other way round, which is wrong for a bound that holds at all
% times. It crashes if these are missing, so they are here to refuse. They give no Boolean, so no model can use them.
function string: '<'(array[int, int] of var opt int: f, var int: hi) = tscumul_no_negation();
function string: '>'(array[int, int] of var opt int: f, var int: lo) = tscumul_no_negation();
function string: '<'(var int: low, array[int, int] of var opt int: f) = tscumul_no_negation();
function string: '>'(var int: high, array[int, int] of var opt int: f) = tscumul_no_negation();

function string: tscumul_no_negation() = assert(
  false, "f <= hi and f >= lo cannot be negated or used as a condition. " ++
  "Write cumul_at_most(f, hi) or cumul_at_least(f, lo) there.", ""
);
