include "all_different.mzn";

% The meaning of subcircuit, with no free variable, so that it can stand under any connective.
predicate tscumul_is_subcircuit(array[int] of var int: successor) =
  if length(successor) = 0 then true
  else
    let { array[int] of var int: stop = tscumul_stops(successor) } in
    all_different(successor) /\
    forall(i in index_set(successor))(
      successor[i] in index_set(successor) /\ (successor[i] = i \/ exists(node in stop)(node = i))
    )
  endif;

% The nodes met by following successors from the first node that is not its own.
function array[int] of var int: tscumul_stops(array[int] of var int: successor) :: promise_total =
  let {
    set of int: Node = index_set(successor);
    array[Node] of var int: next = array1d(Node, [min(max(s, min(Node)), max(Node)) | s in successor]);
    array[1..card(Node)] of var Node: stop;
    constraint stop[1] = min(i in Node)(if successor[i] = i then max(Node) else i endif);
    constraint forall(k in 2..card(Node))(stop[k] = next[stop[k - 1]]);
  } in stop;
