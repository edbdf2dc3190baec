% FlatZinc arrays count from 1, so a constraint on indices also gets the first of them.
function int: tscumul_first_index(array[int] of var int: x) = if length(x) = 0 then 1 else min(index_set(x)) endif;
