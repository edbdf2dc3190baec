import { expect, test } from 'vitest';
import { Board } from '../../src/engine/search/board.js';
import { Solver } from '../../src/engine/solver.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { EFFORT, FIRST_SEED, verify } from '../support/verify.js';

const [PULSE, STEP_AT_START, STEP_AT_END, PLUS, ZERO] = [1, 2, 3, 5, 8];

function addStock(d, leaves, lo, hi) {
  const column = (key) => leaves.map((leaf) => leaf[key]);
  const nodes = [ZERO, ...leaves.flatMap(({ kind }) => [kind, PLUS])];
  return d.add('tscumul_always_in', [nodes, ...['present', 'start', 'duration', 'height'].map(column), lo, hi]);
}

test('stocks with steps higher than their band is wide agree with brute force', () => {
  let feasible = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 300 * EFFORT; seed++) {
    const d = new Draft(seed, 400);
    const origin = d.random.pick([0, 0, -2, 1e12]);
    const sign = d.random.pick([-1, 1]);
    const level = d.between(-2, 2);
    const leaves = d.list(d.between(2, 5), (i) => {
      const height = sign * (i === 0 ? d.between(2, 5) : -d.between(1, 2));
      return {
        kind: d.random.pick([PULSE, STEP_AT_START, STEP_AT_START, STEP_AT_END]),
        present: d.chance(0.7) || d.bool(),
        start: d.int(origin, origin + 2),
        duration: d.int(0, 2, 0.7),
        height: d.chance(0.8) ? height : d.int(height - 1, height + 1),
      };
    });
    if (d.chance(0.5))
      leaves.push({
        kind: STEP_AT_START,
        present: d.chance(0.7) || d.bool(),
        start: origin,
        duration: 0,
        height: level,
      });
    const sharing = leaves.filter(() => d.chance(0.8));
    const column = (key) => sharing.map((leaf) => leaf[key]);
    const heights = sharing.map(() => d.between(0, 2));
    if (d.chance(0.7))
      d.add('tscumul_cumulative_opt', [...['present', 'start', 'duration'].map(column), heights, d.between(2, 3)]);
    const band = [d.int(level - 1, level, 0.8), d.int(level, level + 3, 0.5)];
    feasible += Number(verify(addStock(d, leaves, ...band).model(), seed).solutions > 0);
  }
  expect(feasible).toBeGreaterThan(30);
});

test.each([0, 10])('a tank from %i up that is too small for an order is refuted whatever the horizon', (lo) => {
  const d = new Draft(0, Infinity);
  const time = () => d.variable('int', IntSet.range(0, 1e9));
  const batches = d.list(10, () => ({ kind: STEP_AT_END, present: true, start: time(), duration: 3, height: 2 }));
  const orders = d.list(2, () => ({ kind: STEP_AT_START, present: true, start: time(), duration: 0, height: -10 }));
  d.add('fzn_disjunctive', [batches.map(({ start }) => start), batches.map(({ duration }) => duration)]);
  addStock(d, [{ ...orders[0], start: 0, height: lo }, ...batches, ...orders], lo, lo + 7);
  const problem = runToEnd(load(d.model()));
  const board = new Board(undefined);
  const run = new Solver(problem, board, { free: true, seed: 0, repost: (options) => load(d.model(), options) }).run();
  while (!run.next().done && problem.engine.work < 1e7);
  expect([board.isClosed, board.best]).toEqual([true, undefined]);
});
