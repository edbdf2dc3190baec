// Search closes a small model long before its bounds are worked out in full, so here they are worked out on their own.
import { setImmediate as breathe } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Bounding } from '../../src/engine/scheduling/implied/bounding.js';
import { postEnergyBounds } from '../../src/engine/scheduling/implied/energy-bounds.js';
import { Board } from '../../src/engine/search/board.js';
import { Random } from '../../src/engine/search/random.js';
import { Searcher } from '../../src/engine/search/searcher.js';
import { DEFAULT_TUNING } from '../../src/engine/search/tuning.js';
import { Solver } from '../../src/engine/solver.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { CHANGES, stretched } from '../support/plants/changes.js';
import { crowded, randomPlant } from '../support/plants/generate.js';
import { plantedCost, withPlanted } from '../support/plants/meaning.js';
import { writePlant } from '../support/plants/write.js';
import { solve, zeroThresholds } from '../support/solve.js';
import { about, EFFORT, FIRST_SEED } from '../support/verify.js';
import { accepts } from '../support/witness.js';

/** The bound before and after, if some solution that costs more than `cost` is known; and the problem after. */
function boundsOf(model, cost, seed = 0) {
  const post = (options) => load(model, { thresholds: zeroThresholds(seed), ...options });
  const [dearer, problem] = [runToEnd(post()), runToEnd(post())];
  const [found, board] = [new Board(problem.objective), new Board(problem.objective)];
  dearer.engine.requireMin(dearer.objective, cost + 1 + (seed % 3) * 4);
  const run = new Solver(dearer, found, { free: true, seed, repost: post }).run();
  while (!found.best && !run.next().done);
  if (!found.best) return undefined;

  board.offer(found.best, 'search');
  const searcher = new Searcher(problem, board, new Random(seed), DEFAULT_TUNING);
  runToEnd(searcher.restart({ refining: seed % 2 === 0 }));
  const before = board.bound;
  runToEnd(postEnergyBounds(problem.schedule, problem.objective));
  runToEnd(new Bounding(searcher).turn(Infinity));
  return { before, after: board.bound, problem };
}

/** Checks that the bounds keep an optimal schedule, and returns the share of the gap that they close. */
function checkPlant(seed, objective) {
  const d = new Draft(~seed);
  let plant = randomPlant(seed, 4, 7, { objective, oddness: d.random.pick([0, 0.2, 0.6]) });
  if (objective !== 'costs' || d.chance(0.5)) plant = crowded(plant, d);
  const { model: drawn, scheduleIn } = writePlant(plant);
  plant = withPlanted(plant, scheduleIn(solve(drawn, { seed, tuning: DEFAULT_TUNING }).solutions.at(-1)));
  if (d.chance(0.5)) plant = d.random.pick(Object.values(CHANGES))(plant, d);
  // Times that are finer than the grid of prices.
  if (plant.origin === 0 && d.chance(0.2)) plant = stretched(plant, d.between(50, 300));
  const { model, witness } = writePlant(plant);
  const cost = plantedCost(plant);
  return about(model, seed, () => {
    const bounds = boundsOf(model, cost, seed);
    if (!bounds) return 0;
    expect(bounds.after).toBeLessThanOrEqual(cost);
    expect(accepts(bounds.problem, { values: witness, cost })).toBe(true);
    return (bounds.after - bounds.before) / Math.max(1, cost - bounds.before);
  });
}

test.each(['costs', 'makespan', 'peak'])(
  'the bounds on %s keep an optimal schedule, and often reach it',
  async (objective) => {
    let reached = 0;
    for (let seed = FIRST_SEED; seed < FIRST_SEED + 100 * EFFORT; seed++) {
      await breathe();
      reached += Number(checkPlant(seed, objective) === 1);
    }
    expect(reached).toBeGreaterThan(0);
  },
);

/** Tasks that may trade height for duration, and the variable that they all end by. */
function elasticTasks(d, works, capacity, horizon) {
  const range = (min, max) => d.variable('int', IntSet.range(min, max));
  const end = range(0, horizon);
  const tasks = works.map((work) => {
    const [start, duration, height] = [range(0, horizon - 1), range(0, horizon), range(0, capacity)];
    d.add('int_times', [duration, height, range(work, capacity * horizon)]);
    d.add('int_lin_le', [[1, 1, -1], [start, duration, end], 0]);
    return [start, duration, height];
  });
  d.add('fzn_cumulative', [...[0, 1, 2].map((k) => tasks.map((task) => task[k])), capacity]);
  return d.model({ method: 'minimize', objective: end });
}

test('energy sees duration times height', () => {
  const model = elasticTasks(new Draft(0, Infinity), [120, 90, 60, 150, 80, 100], 10, 600);
  expect(boundsOf(model, 599)).toMatchObject({ before: 15, after: 60 });
});

test('energy sees which of two machines has a height of 1', () => {
  const d = new Draft(0, Infinity);
  const range = (min, max) => d.variable('int', IntSet.range(min, max));
  const durations = d.list(16, (i) => i + 1);
  const [end, starts] = [range(0, 136), durations.map(() => range(0, 136))];
  const on = [0, 1].map(() => durations.map(() => range(0, 1)));
  starts.forEach((start, i) => {
    d.add('int_lin_eq', [[1, 1], [on[0][i], on[1][i]], 1]);
    d.add('int_lin_le', [[1, -1], [start, end], -durations[i]]);
  });
  for (const heights of on) d.add('fzn_cumulative', [starts, durations, heights, 1]);
  expect(boundsOf(d.model({ method: 'minimize', objective: end }), 135)).toMatchObject({ before: 16, after: 68 });
});

test('prices see that only one task at a time gets the cheap hours', () => {
  const d = new Draft(0, Infinity);
  const range = (min, max) => d.variable('int', IntSet.range(min, max));
  const tariff = [9, 7, 1, 2, 8, 3, 9, 9];
  const starts = d.list(4, () => range(1, tariff.length));
  const costs = starts.map(() => range(1, 9));
  const total = range(0, 99);
  starts.forEach((start, i) => d.add('array_int_element', [start, tariff, costs[i]]));
  d.add('int_lin_eq', [[1, 1, 1, 1, -1], [...costs, total], 0]);
  d.add('fzn_cumulative', [starts, [1, 1, 1, 1], [2, 2, 2, 2], 2]);
  expect(boundsOf(d.model({ method: 'minimize', objective: total }), 20)).toMatchObject({ before: 4, after: 13 });
});
