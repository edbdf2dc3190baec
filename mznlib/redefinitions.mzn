% The solver takes the half-reified builtins, such as int_le_imp, but they are not declared here on purpose. Once they
% are, MiniZinc 2.6.4 and 2.10 also use them where that changes the solutions: in  p -> (x >= 1) * h >= 0  with h < 0.
