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
      tscumul_checked("vis_cumul", f), times
    )
  );

% The calls of ide/vis.mzn would make each level a variable, so we open its column chart ourselves. Before 2.8 all
% charts share one section of the output; since then each has its own.
test tscumul_show(string: window, array[int, int] of var opt int: f, array[int] of int: times) =
  if mzn_compiler_version() < 28000 then
    trace_to_section("vis_json", window) /\ output_to_section("vis_json", showJSON(tscumul_levels(fix(f), times)))
  else
    let { string: section = "mzn_vis_\(mzn_increment_counter("mzn_vis"))" } in
    mzn_trace_to_section(section, window, true) /\ output_to_json_section(section, tscumul_levels(fix(f), times))
  endif;

% One row, for the chart's one series. A node that is no leaf has the sign 0, and a step from a start the duration 0.
function array[int, int] of int: tscumul_levels(array[int, int] of opt int: f, array[int] of int: times) =
  array2d(1..1, index_set(times), [
    sum(row in index_set_1of2(f) where occurs(f[row, TSCUMUL_START]))(
      let {
        int: start = deopt(f[row, TSCUMUL_START]);
        int: end = start + deopt(f[row, TSCUMUL_DURATION]);
        bool: executes = if f[row, TSCUMUL_NODE] = TSCUMUL_PULSE then start <= t /\ t < end else end <= t endif;
      } in executes * deopt(f[row, TSCUMUL_SIGN]) * deopt(f[row, TSCUMUL_HEIGHT])
    ) | t in times
  ]);

% Older versions lack these three but check the branch that calls them. Newer ones prefer their own, which fit better.
function int: mzn_increment_counter(opt string: key) = 0;
test mzn_trace_to_section(opt string: section, string: text, bool: is_json) = false;
test output_to_json_section(opt string: section, array[$U] of any $T: value) = false;
