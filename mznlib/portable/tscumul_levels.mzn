% The levels of a function in which everything is fixed.

% `leaves` are the rows of those that are present.
function array[int] of int: tscumul_levels(
  array[int, int] of opt int: f, array[int] of int: leaves, array[int] of int: times
) =
  tscumul_totals(f, leaves, [deopt(f[row, TSCUMUL_SIGN]) * deopt(f[row, TSCUMUL_HEIGHT]) | row in leaves], times);

% Every level that it takes at a covered time.
function array[int] of int: tscumul_covered_levels(array[int, int] of opt int: f) =
  let {
    array[int] of int: leaves =
      [row | row in index_set_1of2(f) where deopt(f[row, TSCUMUL_SIGN]) != 0 /\ occurs(f[row, TSCUMUL_START])];
    array[int] of int: times =
      [deopt(f[row, TSCUMUL_START]) + k * deopt(f[row, TSCUMUL_DURATION]) | row in leaves, k in 0..1];
    array[int] of int: level = tscumul_levels(f, leaves, times);
    array[int] of int: executing = tscumul_totals(f, leaves, [1 | row in leaves], times);
  } in [level[i] | i in index_set(times) where executing[i] > 0];

% At each time, the heights of the leaves that execute then. A live profile runs this for every solution, so it sorts
% the changes of level and leaves the adding up to the built-in sum.
function array[int] of int: tscumul_totals(
  array[int, int] of opt int: f, array[int] of int: leaves, array[int] of int: height, array[int] of int: times
) =
  let {
    array[int] of int: start = [deopt(f[row, TSCUMUL_START]) | row in leaves];
    array[int] of int: end = [start[i] + deopt(f[leaves[i], TSCUMUL_DURATION]) | i in index_set(leaves)];
    array[int] of bool: is_pulse = [deopt(f[row, TSCUMUL_NODE]) = TSCUMUL_PULSE | row in leaves];
    set of int: Leaf = index_set(leaves);

    % Every leaf steps at its end, which is its start if it has no duration. A pulse steps the other way there.
    array[int] of int: at = end ++ [start[i] | i in Leaf where is_pulse[i]];
    array[int] of int: by =
      [if is_pulse[i] then -height[i] else height[i] endif | i in Leaf] ++ [height[i] | i in Leaf where is_pulse[i]];
    array[int] of int: sorted_at = sort(at);
    array[int] of int: sorted_by = sort_by(by, at);
  } in [
    let { int: passed = tscumul_count_until(sorted_at, t, 0, length(at)) } in
    if passed = 0 then 0 else sum(sorted_by[1..passed]) endif
    | t in times
  ];

% How many of the sorted times are at most t, given that the answer is in least..most.
function int: tscumul_count_until(array[int] of int: sorted, int: t, int: least, int: most) =
  let { int: middle = (least + most + 1) div 2 } in
  if least = most then least
  elseif sorted[middle] <= t then tscumul_count_until(sorted, t, middle, most)
  else tscumul_count_until(sorted, t, least, middle - 1)
  endif;
