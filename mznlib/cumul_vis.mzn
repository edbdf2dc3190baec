% Shows a cumulative function live in the MiniZinc IDE. The levels are worked out when a solution is printed, so this
% adds nothing for the solver to do.
include "cumul_functions.mzn";

int: TSCUMUL_MAX_COLUMNS = 200;

/** Shows the level of \a f at the times \a first to \a last for each solution. Use it as a constraint. */
test vis_cumul(array[int, int] of var opt int: f, string: name, int: first, int: last) =
  let {
    int: stride = max(0, last - first) div TSCUMUL_MAX_COLUMNS + 1;
    array[int] of int: times = [first + k * stride | k in 0..(last - first) div stride];
    string: chart = json_object([|
      "type", showJSON("column") | "seriesLabels", showJSON([name]) | "dataLabels", showJSON(times)
    |]);
  } in
  assert(
    first <= last, "vis_cumul: the first time, \(first), is after the last, \(last).",
    tscumul_show(
      json_object([| "url", showJSON("std/ide/vis_bar.html") | "userData", chart |]) ++ "\n",
      tscumul_unnamed(tscumul_checked("vis_cumul", f)), times
    )
  );

% MiniZinc 2.6.4 cannot print a named function in which no start is optional, but it can print a copy.
function array[int, int] of var opt int: tscumul_unnamed(array[int, int] of var opt int: f) =
  array2d(index_set_1of2(f), TSCUMUL_COLUMNS, [cell | cell in f]);

% The calls of ide/vis.mzn would make each level a variable, so we open its column chart ourselves. Before 2.8 all
% charts share one section of the output; since then each has its own.
test tscumul_show(string: window, array[int, int] of var opt int: f, array[int] of int: times) =
  if mzn_compiler_version() < 28000 then
    trace_to_section("vis_json", window) /\ output_to_section("vis_json", showJSON(tscumul_levels(fix(f), times)))
  else
    let { string: section = "mzn_vis_\(mzn_increment_counter("mzn_vis"))" } in
    mzn_trace_to_section(section, window, true) /\ output_to_json_section(section, tscumul_levels(fix(f), times))
  endif;

% One row, for the chart's one series. This runs for every solution, so it sorts the changes of level and leaves the
% adding up to the built-in sum.
function array[int, int] of int: tscumul_levels(array[int, int] of opt int: f, array[int] of int: times) =
  let {
    array[int] of int: leaves =
      [row | row in index_set_1of2(f) where deopt(f[row, TSCUMUL_SIGN]) != 0 /\ occurs(f[row, TSCUMUL_START])];
    array[int] of int: start = [deopt(f[row, TSCUMUL_START]) | row in leaves];
    array[int] of int: end = [start[i] + deopt(f[leaves[i], TSCUMUL_DURATION]) | i in index_set(leaves)];
    array[int] of int: height = [deopt(f[row, TSCUMUL_SIGN]) * deopt(f[row, TSCUMUL_HEIGHT]) | row in leaves];
    array[int] of bool: is_pulse = [deopt(f[row, TSCUMUL_NODE]) = TSCUMUL_PULSE | row in leaves];
    set of int: Leaf = index_set(leaves);

    % Every leaf steps at its end, which is its start if it has no duration. A pulse steps the other way there.
    array[int] of int: at = end ++ [start[i] | i in Leaf where is_pulse[i]];
    array[int] of int: by =
      [if is_pulse[i] then -height[i] else height[i] endif | i in Leaf] ++ [height[i] | i in Leaf where is_pulse[i]];
    array[int] of int: sorted_at = sort(at);
    array[int] of int: sorted_by = sort_by(by, at);
  } in
  array2d(1..1, index_set(times), [
    let { int: passed = tscumul_count_until(sorted_at, t, 0, length(at)) } in
    if passed = 0 then 0 else sum(sorted_by[1..passed]) endif
    | t in times
  ]);

% How many of the sorted times are at most t, given that the answer is in least..most.
function int: tscumul_count_until(array[int] of int: sorted, int: t, int: least, int: most) =
  let { int: middle = (least + most + 1) div 2 } in
  if least = most then least
  elseif sorted[middle] <= t then tscumul_count_until(sorted, t, middle, most)
  else tscumul_count_until(sorted, t, least, middle - 1)
  endif;

% Older versions lack these three but check the branch that calls them. Newer ones prefer their own, which fit better.
function int: mzn_increment_counter(opt string: key) = 0;
test mzn_trace_to_section(opt string: section, string: text, bool: is_json) = false;
test output_to_json_section(opt string: section, array[$U] of any $T: value) = false;
