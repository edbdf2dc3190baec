% The solver takes the half-reified builtins, such as int_le_imp, but they are not declared here on purpose. Once they
% are, MiniZinc 2.6.4 and 2.10 also use them where that changes the solutions: in  p -> (x >= 1) * h >= 0  with h < 0.

% holds <-> c, for the reified forms in this folder. MiniZinc 2.6.4 can crash on <-> and on bool_eq when it finds late
% that c is constant.
predicate tscumul_iff(var bool: holds, var bool: c) = bool_clause([holds], [c]) /\ bool_clause([c], [holds]);

/** As with two arguments, and the search starts from the values \a y. */
annotation relax_and_reconstruct(array[int] of var int: x, int: percentage, array[int] of int: y);
