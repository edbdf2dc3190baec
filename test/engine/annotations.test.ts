import { expect, test } from 'vitest';
import { Board } from '../../src/engine/search/board.js';
import { DEFAULT_TUNING } from '../../src/engine/search/tuning.js';
import { Solver } from '../../src/engine/solver.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { argumentMaker } from '../globals/cases/index.js';
import { bruteForce } from '../support/brute-force.js';
import { Draft } from '../support/draft.js';
import { word } from '../support/random-models.js';
import { solve } from '../support/solve.js';

const search = (kind, xs, select, assign) => word(`${kind}_search`, xs, word(select), word(assign), word('complete'));
const inOrder = (draft, ...annotations) =>
  solve(draft.model({ annotations }), { free: false, tuning: DEFAULT_TUNING }).solutions;

function withDomains(...domains) {
  const draft = new Draft(0);
  return [draft, domains.map((values) => draft.variable('int', IntSet.of(values)))];
}

test.each([
  ['indomain', [1, 2, 3, 8, 9]],
  ['indomain_min', [1, 2, 3, 8, 9]],
  ['indomain_max', [9, 8, 3, 2, 1]],
  ['indomain_middle', [3, 2, 8, 1, 9]],
  ['indomain_median', [3, 2, 8, 1, 9]],
  ['indomain_split', [1, 2, 3, 8, 9]],
  ['indomain_reverse_split', [9, 8, 3, 2, 1]],
  ['indomain_interval', [1, 2, 3, 8, 9]],
  ['outdomain_min', [9, 8, 3, 2, 1]],
  ['outdomain_max', [1, 2, 3, 8, 9]],
])('%s takes the values in its order', (choice, expected) => {
  const [draft, xs] = withDomains([1, 2, 3, 8, 9]);
  expect(inOrder(draft, search('int', xs, 'input_order', choice)).flat()).toEqual(expected);
});

test('indomain_middle goes by the bounds, and the median choices by the count', () => {
  const first = (choice) => {
    const [draft, xs] = withDomains([0, 1, 2, 6, 10]);
    return inOrder(draft, search('int', xs, 'input_order', choice))[0];
  };
  expect(['indomain_middle', 'indomain_median', 'outdomain_median'].map(first)).toEqual([[6], [2], [10]]);
});

test.each([
  ['input_order', 0],
  ['first_fail', 1],
  ['anti_first_fail', 2],
  ['smallest', 3],
  ['largest', 4],
  ['max_regret', 5],
])('%s picks its variable first', (choice, expected) => {
  const [draft, xs] = withDomains([3, 4, 5], [3, 4], [3, 4, 5, 6, 7], [1, 2, 3], [3, 4, 20], [3, 9, 10]);
  // Only the variable that is decided first gets its least value.
  const least = xs.map((x) => {
    const isLeast = draft.variable('bool');
    draft.add('int_eq_reif', [x, x.domain.min, isLeast]);
    return isLeast;
  });
  least.forEach((a, i) => least.slice(0, i).forEach((b) => draft.add('bool_clause', [[], [a, b]])));
  const [solution] = inOrder(draft, search('int', xs, choice, 'indomain_min'));
  expect(solution.slice(xs.length).indexOf(true)).toBe(expected);
});

test('a static order gives the solutions lexicographically, learning and restarts notwithstanding', () => {
  for (let seed = 0; seed < 60; seed++) {
    const draft = new Draft(seed, 500);
    for (const name of ['fzn_cumulative', 'int_lin_ne', 'bool_clause']) draft.add(name, argumentMaker(name)(draft));
    const steps = draft.variables.map((x) => search(x.type, [x], 'input_order', 'indomain_min'));
    const model = draft.model({
      annotations: [word('seq_search', steps), word('restart_constant', 1), word('unheard_of', 3)],
    });
    expect(solve(model, { free: false }).solutions).toEqual(bruteForce(model));
  }
});

test('set_search includes or excludes members', () => {
  const first = (choice) => {
    const draft = new Draft(0);
    const set = draft.variable('set', IntSet.range(1, 4));
    return inOrder(draft.add('set_card', [set, 1]), search('set', [set], 'input_order', choice))[0][0].values();
  };
  expect(['indomain_min', 'indomain_max', 'outdomain_min', 'outdomain_max'].map(first)).toEqual([[1], [4], [4], [1]]);
});

test.each([false, true])('a warm start gives the first solution (free search: %s)', (free) => {
  const [draft, xs] = withDomains([1, 2, 3], [1, 2, 3], [1, 2, 3]);
  const annotations = [search('int', xs, 'input_order', 'indomain_min'), word('warm_start', xs.slice(0, 2), [3, 2])];
  expect(solve(draft.model({ annotations }), { free }).solutions[0]).toEqual([3, 2, 1]);
});

test('without free search, the best variable is taken however many come before it', () => {
  const draft = new Draft(0);
  const xs = draft.list(2500, (i) => draft.variable('int', IntSet.of(i < 2499 ? [0, 1, 2, 4] : [0, 1, 3])));
  draft.add('int_ne', [xs[0], xs.at(-1)]);
  const model = draft.model({ annotations: [search('int', xs, 'first_fail', 'indomain_min')] });
  const problem = runToEnd(load(model));
  const board = new Board(undefined);
  const steps = new Solver(problem, board, { free: false, seed: 0, repost: (options) => load(model, options) }).run();
  while (!board.best) steps.next();
  const solution = problem.solutionOf(board.best);
  expect([solution[0], solution.at(-1)]).toEqual([1, 0]);
});
