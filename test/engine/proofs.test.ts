// Checking solutions cannot catch a lost one. These tests can, in the reasoning that only hard instances bring on.
import { setImmediate as breathe } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { DEFAULT_THRESHOLDS } from '../../src/engine/scheduling/model/thresholds.js';
import { DEFAULT_TUNING } from '../../src/engine/search/tuning.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { CHANGES } from '../support/plants/changes.js';
import { randomPlant, tightened } from '../support/plants/generate.js';
import { bestSchedule, isValid, plantedCost, withPlanted } from '../support/plants/meaning.js';
import { writePlant } from '../support/plants/write.js';
import { RESTLESS, zeroThresholds } from '../support/solve.js';
import { about, EFFORT, FIRST_SEED } from '../support/verify.js';
import { solveWithWitness } from '../support/witness.js';

/** Solves with the planted schedule as witness, and returns the cost and the plant with the best schedule planted. */
function solvePlant(plant, options, hasWitness = true) {
  const { model, scheduleIn, witness } = writePlant(plant);
  return about(model, options.seed, () => {
    const known = hasWitness ? { values: witness, cost: plantedCost(plant) } : undefined;
    const { solution, cost } = solveWithWitness(model, known, options);
    if (!solution) return { cost };
    const best = withPlanted(plant, scheduleIn(solution));
    expect([isValid(plant, scheduleIn(solution)), plantedCost(best) + 0]).toEqual([true, cost]);
    return { cost, best };
  });
}

test('with all thresholds at zero, small plants agree with brute force', async () => {
  let infeasible = 0;
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 1000 * EFFORT; seed++) {
    await breathe();
    const d = new Draft(~seed);
    const drawn = randomPlant(seed, 3, 5);
    let plant = d.chance(0.4) ? tightened(drawn, seed) : drawn;
    const best = bestSchedule(plant);
    if (best) plant = withPlanted(plant, best);
    if (best && d.chance(0.6)) plant = d.random.pick(Object.values(CHANGES))(plant, d);
    const { cost } = solvePlant(
      plant,
      { seed, tuning: RESTLESS, thresholds: zeroThresholds(seed) },
      best !== undefined,
    );
    expect(cost, `seed ${seed}`).toBe(best ? plantedCost(plant) + 0 : Infinity);
    infeasible += Number(!best);
  }
  expect(infeasible).toBeGreaterThan(10);
});

test('plants of 15 to 40 tasks keep their optimum under every change, and never lose their witness', async () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 20 * EFFORT; seed++) {
    const d = new Draft(~seed);
    const { best } = solvePlant(randomPlant(seed, 15, 40), {
      seed,
      tuning: DEFAULT_TUNING,
      thresholds: DEFAULT_THRESHOLDS,
    });
    for (const [name, change] of Object.entries(CHANGES)) {
      await breathe();
      const changed = change(best, d);
      const tuning = {
        ...DEFAULT_TUNING,
        opening: 0,
        headStart: 0,
        firstRound: 20_000,
        regionSize: 10,
        restartScale: 10,
      };
      const { cost } = solvePlant(changed, { seed, tuning, thresholds: zeroThresholds(d.between(0, 3)) });
      expect(cost, `seed ${seed} with ${name}`).toBe(plantedCost(changed) + 0);
    }
  }
});

test('the engine that leaves sequences to search numbers its variables as the others do', () => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + 300 * EFFORT; seed++) {
    const { model } = writePlant(randomPlant(seed, 15, 40, { oddness: 0.4 }));
    const [full, lean] = [false, true].map((isSequencedBySearch) => runToEnd(load(model, { isSequencedBySearch })));
    expect([lean.size, lean.declared], `seed ${seed}`).toEqual([full.size, full.declared]);
  }
});
