% Shows a cumulative function live in the MiniZinc IDE. The levels are worked out when a solution is printed, so this
% adds nothing for the solver to do.
include "cumul_functions.mzn";

int: TSCUMUL_MAX_COLUMNS = 200;

/** Shows the level of \a f at the times \a first to \a last for each solution. Use it as a constraint. */
predicate vis_cumul(array[int, int] of var opt int: f, string: name, int: first, int: last) =
  let {
    int: stride = max(0, last - first) div TSCUMUL_MAX_COLUMNS + 1;
    array[int] of int: times = [first + k * stride | k in 0..(last - first) div stride];
    string: chart = json_object([|
      "type", showJSON("column") | "seriesLabels", showJSON([name]) | "dataLabels", showJSON(times)
    |]);

    % MiniZinc 2.6.4 cannot print a function, but it can print a copy in which nothing is optional.
    array[int] of var int: cells = [tscumul_value(cell) | cell in tscumul_checked("vis_cumul", f)];
    array[int] of var bool: present = [occurs(f[row, TSCUMUL_START]) | row in index_set_1of2(f)];
  } in
  assert(
    first <= last, "vis_cumul: the first time, \(first), is after the last, \(last).",
    tscumul_show(
      json_object([| "url", showJSON("std/ide/vis_bar.html") | "userData", chart |]) ++ "\n",
      cells, present, times
    )
  );

% The calls of ide/vis.mzn would make each level a variable, so we open its column chart ourselves. Before 2.8 all
% charts share one section of the output; since then each has its own.
test tscumul_show(
  string: window, array[int] of var int: cells, array[int] of var bool: present, array[int] of int: times
) =
  if mzn_compiler_version() < 28000 then
    trace_to_section("vis_json", window) /\
    output_to_section("vis_json", showJSON(tscumul_series(fix(cells), fix(present), times)))
  else
    let { string: section = "mzn_vis_\(mzn_increment_counter("mzn_vis"))" } in
    mzn_trace_to_section(section, window, true) /\
    output_to_json_section(section, tscumul_series(fix(cells), fix(present), times))
  endif;

% One row, for the chart's one series.
function array[int, int] of int: tscumul_series(
  array[int] of int: cells, array[int] of bool: present, array[int] of int: times
) =
  let {
    array[int, int] of int: f = array2d(index_set(present), TSCUMUL_COLUMNS, cells);
    array[int] of int: leaves = [row | row in index_set(present) where f[row, TSCUMUL_SIGN] != 0 /\ present[row]];
  } in array2d(1..1, index_set(times), tscumul_levels(f, leaves, times));

% Older versions lack these three but check the branch that calls them. Newer ones prefer their own, which fit better.
function int: mzn_increment_counter(opt string: key) = 0;
test mzn_trace_to_section(opt string: section, string: x, bool: json) = false;
test output_to_json_section(opt string: s, array[$U] of any $T: o) = false;
