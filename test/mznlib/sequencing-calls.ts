// Random calls of the constraints on set-ups, states and the cost of a sequence, each with its meaning.
import { allPairs, call, range, sum } from './arguments.js';

/** Starts, durations, families and a matrix. Each array has an index set of its own. */
function tasks(g, entries) {
  const count = g.pick([0, 1, 2, 3, 3, 3, 4]);
  const indices = () => range(g.pick([-1, 0, 1, 3]), count);
  const rows = range(g.pick([-1, 0, 1]), g.int(1, 3));
  const matrix = g.matrix(rows, rows, () => g.pick(entries));
  const families = range(0, count).map(() => g.pick(rows));
  return [
    g.array(indices(), () =>
      g.int(0, 2) === 0 ? g.start() : g.int(0, 1) ? g.within(-1, 2) : g.number(-3, 5, g.int(0, 1) > 0),
    ),
    g.array(indices(), () => g.number(0, 1)),
    g.constants(indices(), families),
    { text: matrix.text, value: () => (f, h) => matrix.value()[f - rows[0]][h - rows[0]] },
  ];
}

const inOrder = (start) =>
  [...start.keys()].filter((i) => start[i] !== null).sort((a, b) => start[a] - start[b] || a - b);
const links = (start) => inOrder(start).flatMap((b, k, order) => (k > 0 ? [[order[k - 1], b]] : []));

const states = (name, inBatches) => (g) =>
  call(name, tasks(g, [0, 0, 1, 2]), (start, duration, state, transition) => {
    const precedes = (a, b) => start[a] + duration[a] + transition(state[a], state[b]) <= start[b];
    const areAlike = (a, b) =>
      state[a] === state[b] && (!inBatches || (start[a] === start[b] && duration[a] === duration[b]));
    return allPairs(
      start,
      (a, b) => start[a] === null || start[b] === null || areAlike(a, b) || precedes(a, b) || precedes(b, a),
    );
  });

export const SEQUENCING = {
  disjunctive_setups: (g) =>
    call('disjunctive_setups', tasks(g, [0, 0, 1, 4]), (start, duration, family, setup) =>
      links(start).every(
        ([a, b]) => start[a] < start[b] && start[a] + duration[a] + setup(family[a], family[b]) <= start[b],
      ),
    ),
  always_in_state: states('always_in_state', false),
  always_in_batches: states('always_in_batches', true),
  sequence_cost(g) {
    const total = g.within(-1, 2);
    const [start, , family, cost] = tasks(g, [-2, -1, 0, 1, 2]);
    const { text, holds } = call('sequence_cost', [start, family, cost], (times, families, costOf) =>
      sum(links(times).map(([a, b]) => costOf(families[a], families[b]))),
    );
    return { text: `(${text} = ${total.text})`, holds: (a) => holds(a) === total.value(a) };
  },
};
