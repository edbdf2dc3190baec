include "tscumul_loads.mzn";

predicate tscumul_cumulatives(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of var int: resource, array[int] of var int: machine, array[int] of var int: bound,
  bool: is_upper_bound, int: min_machine
);

predicate tscumul_cumulatives_reif(
  array[int] of var bool: present, array[int] of var int: start, array[int] of var int: duration,
  array[int] of var int: resource, array[int] of var int: machine, array[int] of var int: bound,
  bool: is_upper_bound, int: min_machine, var bool: holds
) =
  let { int: side = if is_upper_bound then 1 else -1 endif } in
  tscumul_iff(holds, tscumul_fits_machines(
    array1d(present), array1d(start), array1d(duration), [side * r | r in resource], array1d(machine),
    array1d(min_machine..min_machine + length(bound) - 1, [side * b | b in bound])
  ));
