% Which edges of a decision diagram lie on a path from its root, node 1, that agrees with `x`.
function array[int] of var bool: tscumul_taken_edges(
  array[int] of var int: x, array[int] of int: level, array[int] of int: from, array[int] of set of int: label,
  array[int] of int: to
) :: promise_total =
  let {
    set of int: Edge = index_set(from);
    array[Edge] of var bool: taken;
    array[int] of var bool: visited = [n = 1 \/ exists(e in Edge where to[e] = n)(taken[e]) | n in 1..length(level)];
    constraint forall(e in Edge)(taken[e] = (visited[from[e]] /\ x[level[from[e]]] in label[e]));
  } in taken;
