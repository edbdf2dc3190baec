% An automaton is given by `next`: for each state and symbol, the set of states that may follow.
include "fzn_table_int.mzn";

function array[int, int] of set of int: tscumul_as_sets(array[int, int] of int: next) =
  array2d(index_set_1of2(next), index_set_2of2(next), [{state} diff {0} | state in array1d(next)]);

% A variable for each state of the run, and a table for each move: learning can then speak of states.
predicate tscumul_run(array[int] of var int: x, array[int, int] of set of int: next, int: start, set of int: final) =
  let {
    set of int: State = index_set_1of2(next);
    array[int] of int: moves = [
      [from, symbol, to][k] | from in State, symbol in index_set_2of2(next), to in next[from, symbol], k in 1..3
    ];
    array[0..length(x)] of var State: state;
  } in
  state[0] = start /\ state[length(x)] in final /\
  forall(i in 1..length(x))(tscumul_table_int([state[i - 1], array1d(x)[i], state[i]], moves));

% The same with no free variable, so that it can stand under any connective.
predicate tscumul_accepts(
  array[int] of var int: x, array[int, int] of set of int: next, int: start, set of int: final
) =
  let { array[int, int] of var bool: may_be_in = tscumul_states(x, next, start) } in
  exists(state in final intersect index_set_1of2(next))(may_be_in[length(x), state]);

% For each number of symbols read, from 0, and each state: whether the automaton may be in it.
function array[int, int] of var bool: tscumul_states(
  array[int] of var int: x, array[int, int] of set of int: next, int: start
) :: promise_total =
  let {
    set of int: State = index_set_1of2(next);
    array[State, State] of set of int: label = array2d(
      State, State, [{symbol | symbol in index_set_2of2(next) where to in next[from, symbol]} | from, to in State]
    );
    array[0..length(x), State] of var bool: may_be_in;
    constraint forall(state in State)(may_be_in[0, state] = (state = start));
    constraint forall(i in 1..length(x), to in State)(
      may_be_in[i, to] = exists(from in State where card(label[from, to]) > 0)(
        may_be_in[i - 1, from] /\ array1d(x)[i] in label[from, to]
      )
    );
  } in may_be_in;
