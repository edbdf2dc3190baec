% Cumulative functions for tscumul. A constraint that must hold hands its whole tree to the solver; one under a
% connective is decomposed.
include "portable/tscumul_decomposition.mzn";

% `node` is the tree in postfix order. The next four arrays have one element for each leaf.
predicate tscumul_always_in(
  array[int] of int: node, array[int] of var bool: present, array[int] of var int: start,
  array[int] of var int: duration, array[int] of var int: height, var int: lo, var int: hi
);
predicate tscumul_at_most(
  array[int] of int: node, array[int] of var bool: present, array[int] of var int: start,
  array[int] of var int: duration, array[int] of var int: height, var int: hi
);
predicate tscumul_at_least(
  array[int] of int: node, array[int] of var bool: present, array[int] of var int: start,
  array[int] of var int: duration, array[int] of var int: height, var int: lo
);
predicate tscumul_always_in_during(
  array[int] of int: node, array[int] of var bool: present, array[int] of var int: start,
  array[int] of var int: duration, array[int] of var int: height,
  var bool: window_present, var int: window_start, var int: window_duration, var int: lo, var int: hi
);

% `lo` and `hi` hold one bound each, or none for an open side.
predicate tscumul_bound(array[int, int] of var opt int: f, array[int] of var int: lo, array[int] of var int: hi) =
  let {
    array[int] of int: leaves = tscumul_leaves(f);
    array[int] of int: node = tscumul_nodes(f);
    array[int] of var bool: present = tscumul_presence(f, leaves);
    array[int] of var int: start = tscumul_column(f, leaves, TSCUMUL_START);
    array[int] of var int: duration = tscumul_column(f, leaves, TSCUMUL_DURATION);
    array[int] of var int: height = tscumul_column(f, leaves, TSCUMUL_HEIGHT);
  } in
  if length(lo) = 0 then tscumul_at_most(node, present, start, duration, height, hi[1])
  elseif length(hi) = 0 then tscumul_at_least(node, present, start, duration, height, lo[1])
  else tscumul_always_in(node, present, start, duration, height, lo[1], hi[1])
  endif;

predicate tscumul_bound_during(
  array[int, int] of var opt int: f, var bool: present, var int: start, var int: duration, var int: lo, var int: hi
) =
  let { array[int] of int: leaves = tscumul_leaves(f) } in
  tscumul_always_in_during(
    tscumul_nodes(f), tscumul_presence(f, leaves), tscumul_column(f, leaves, TSCUMUL_START),
    tscumul_column(f, leaves, TSCUMUL_DURATION), tscumul_column(f, leaves, TSCUMUL_HEIGHT),
    present, start, duration, lo, hi
  );
