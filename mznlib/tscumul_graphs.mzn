% The meanings of the graph constraints, with no free variable, so that they can stand under any connective.
% Each takes the ends of the edges, and which nodes and edges are chosen.

% For each length from 0 to the number of nodes, and each node: whether a walk of that length from a start ends there.
function array[int, int] of var bool: tscumul_walks(
  array[int] of int: from, array[int] of int: to, array[int] of var bool: edge, array[int] of var bool: start
) :: promise_total =
  let {
    set of int: Node = index_set(start);
    array[Node] of set of int: into = array1d(Node, [{e | e in index_set(edge) where to[e] = n} | n in Node]);
    array[0..card(Node), Node] of var bool: ends;
    constraint forall(n in Node)(ends[0, n] = start[n]);
    constraint forall(k in 1..card(Node), n in Node)(
      ends[k, n] = exists(e in into[n])(edge[e] /\ ends[k - 1, from[e]])
    );
  } in ends;

% As in the standard library, only the head of a chosen edge has to be chosen.
predicate tscumul_is_acyclic(
  array[int] of int: from, array[int] of int: to, array[int] of var bool: node, array[int] of var bool: edge
) =
  let {
    array[int, int] of var bool: ends = tscumul_walks(from, to, edge, array1d(index_set(node), [true | n in node]));
  } in
  forall(e in index_set(edge))(edge[e] -> node[to[e]]) /\ not exists(n in index_set(node))(ends[length(node), n]);

predicate tscumul_is_dreachable(
  array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: node, array[int] of var bool: edge
) =
  let {
    set of int: Node = index_set(node);
    array[int, int] of var bool: ends = tscumul_walks(from, to, edge, array1d(Node, [root = n | n in Node]));
  } in
  forall(e in index_set(edge))(edge[e] -> node[from[e]] /\ node[to[e]]) /\ exists(n in Node)(root = n /\ node[n]) /\
  forall(n in Node)(node[n] -> exists(k in 0..card(Node) - 1)(ends[k, n]));

predicate tscumul_is_dtree(
  array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: node, array[int] of var bool: edge
) = tscumul_is_dreachable(from, to, root, node, edge) /\ sum(edge) = sum(node) - 1;

predicate tscumul_is_tree(
  array[int] of int: from, array[int] of int: to, var int: root,
  array[int] of var bool: node, array[int] of var bool: edge
) = tscumul_is_dreachable(from ++ to, to ++ from, root, node, edge ++ edge) /\ sum(edge) = sum(node) - 1;

predicate tscumul_is_path(
  array[int] of int: from, array[int] of int: to, var int: source, var int: sink,
  array[int] of var bool: node, array[int] of var bool: edge
) =
  tscumul_is_tree(from, to, source, node, edge) /\ exists(n in index_set(node))(sink = n /\ node[n]) /\
  forall(n in index_set(node))(
    sum(e in index_set(edge) where n in {from[e], to[e]})(edge[e]) + (source = n) + (sink = n) <= 2
  );

% The last of the chosen nodes, or the first node if there is none.
function var int: tscumul_chosen_node(array[int] of var bool: node) =
  max(n in index_set(node))(if node[n] then n else min(index_set(node)) endif);

function var int: tscumul_weight(array[int] of int: weight, array[int] of var bool: edge) =
  sum(e in index_set(edge))(weight[e] * edge[e]);
