% The solver takes the half-reified builtins, such as int_le_imp, but they are not declared here on purpose. Once they
% are, MiniZinc 2.6.4 and 2.10 also use them where that changes the solutions: in  p -> (x >= 1) * h >= 0  with h < 0.
%
% The reified forms in this folder say bool_eq(holds, c). With holds <-> c, MiniZinc 2.6.4 can crash if c is constant.

/** As with two arguments, and the search starts from the values \a y. */
annotation relax_and_reconstruct(array[int] of var int: x, int: percentage, array[int] of int: y);
