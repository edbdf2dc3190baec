// A tour's description feeds bounds, so it must never say more than the model does.
import { setImmediate as breathe } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { cycleBound } from '../../src/engine/scheduling/sequences/cycle-bound.js';
import { postTourBounds } from '../../src/engine/scheduling/sequences/tour-bounds.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { RESTLESS, zeroThresholds } from '../support/solve.js';
import { SPELLINGS } from '../support/tours/spellings.js';
import { costOf, ordersOf, permutations, randomTrip, renumbered } from '../support/tours/trips.js';
import { about, EFFORT, FIRST_SEED } from '../support/verify.js';
import { solveWithWitness } from '../support/witness.js';

const seeds = (count) => Array.from({ length: count * EFFORT }, (_, k) => FIRST_SEED + k);
const bestOrder = (trip) => ordersOf(trip).reduce((a, b) => (costOf(trip, b) < costOf(trip, a) ? b : a));

test('the bound on a cycle is never above the lightest one, and mostly meets it', () => {
  let met = 0;
  for (const seed of seeds(200)) {
    const d = new Draft(seed);
    const [size, scale] = [d.between(3, 6), d.random.pick([1, 1, 1e3, 1e8])];
    const weights = new Float64Array(size * size).map((_, arc) =>
      arc % (size + 1) === 0 || d.chance(0.15) ? Infinity : scale * d.between(-5, 20),
    );
    const weigh = (rest) => [0, ...rest].reduce((sum, from, k) => sum + weights[from * size + (rest[k] ?? 0)], 0);
    const lightest = Math.min(...[...permutations(d.list(size - 1, (k) => k + 1))].map(weigh));
    const bound = runToEnd(cycleBound(size, d.between(0, size - 1), weights));
    expect(bound, `seed ${seed}`).toBeLessThanOrEqual(lightest);
    met += Number(bound === lightest);
  }
  expect(met).toBeGreaterThan(120 * EFFORT);
});

test.each(Object.keys(SPELLINGS))('with %s, the bounds at the root keep the optimum', (name) => {
  let raised = 0;
  for (const seed of seeds(60)) {
    const trip = randomTrip(seed, 3, 6);
    const optimum = costOf(trip, bestOrder(trip));
    const problem = runToEnd(load(SPELLINGS[name](trip).model, { thresholds: zeroThresholds(seed) }));
    const { engine, objective } = problem;
    engine.propagate();
    const [before, tour] = [engine.domains.min(objective), !engine.infeasible && runToEnd(problem.readTour())];
    if (tour) runToEnd(postTourBounds(problem, tour));
    engine.propagate();
    expect(engine.infeasible ? Infinity : engine.domains.min(objective), `seed ${seed}`).toBeLessThanOrEqual(optimum);
    raised += Number(engine.domains.min(objective) > before);
  }
  expect(raised).toBeGreaterThan(3);
});

test.each(Object.keys(SPELLINGS))('with %s and zero thresholds, trips agree with brute force', async (name) => {
  for (const seed of seeds(25)) {
    await breathe();
    const trip = randomTrip(~seed, 3, 5);
    const order = bestOrder(trip);
    const [optimum, { model, valuesOf }] = [costOf(trip, order), SPELLINGS[name](trip)];
    const witness = optimum < Infinity ? { values: valuesOf(order), cost: optimum } : undefined;
    const options = { seed, tuning: RESTLESS, thresholds: zeroThresholds(seed) };
    about(model, seed, () => expect(solveWithWitness(model, witness, options).cost).toBe(optimum));
  }
});

test('the optimum stays when a trip is renumbered, spelled otherwise or scaled', async () => {
  for (const seed of seeds(3)) {
    const d = new Draft(seed);
    const trip = { ...randomTrip(seed, 7, 7), goal: 'distance', isTimed: false };
    const optimumOf = (changed, name) =>
      solveWithWitness(SPELLINGS[name](changed).model, undefined, { seed, thresholds: zeroThresholds(seed) }).cost;
    const optimum = optimumOf(trip, 'elements');
    for (const name of Object.keys(SPELLINGS)) {
      await breathe();
      const shuffled = renumbered(trip, d.random.shuffled(d.list(trip.n, (k) => k)));
      const scaled = { ...shuffled, leg: shuffled.leg.map((row) => row.map((length) => 7 * length + 3)) };
      expect(optimumOf(scaled, name), `seed ${seed} with ${name}`).toBe(7 * optimum + 3 * (trip.n + 1));
    }
  }
});
