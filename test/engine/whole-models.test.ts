import { setImmediate as breathe } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { valueOf } from '../../src/flatzinc/model.js';
import { bruteForce, canonical } from '../support/brute-force.js';
import { mixedModel, projectModel } from '../support/random-models.js';
import { solve } from '../support/solve.js';
import { about, EFFORT, FIRST_SEED } from '../support/verify.js';

/** The same solution set, or ever better true solutions that end at the optimum, with no bound beyond it. */
function agreesWithBruteForce(model, seed) {
  const expected = bruteForce(model);
  const { solutions, bounds } = solve(model, { seed, free: seed % 3 > 0 });
  const { method, objective } = model.goal;
  if (method === 'satisfy') return expect(canonical(solutions)).toEqual(canonical(expected));

  const costOf = (solution) =>
    method === 'minimize' ? 0 + valueOf(objective, solution) : 0 - valueOf(objective, solution);
  const optimum = Math.min(...expected.map(costOf));
  const costs = solutions.map(costOf);
  const valid = new Set(canonical(expected));
  expect(canonical(solutions).filter((solution) => !valid.has(solution))).toEqual([]);
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(costs.at(-1) ?? Infinity).toBe(optimum);
  expect(bounds.filter((bound) => bound > optimum)).toEqual([]);
}

test.each([
  ['models of any constraints', mixedModel, 400],
  ['scheduling projects', projectModel, 200],
])('random %s agree with brute force', { timeout: 120_000 * EFFORT }, async (_, makeModel, count) => {
  for (let seed = FIRST_SEED; seed < FIRST_SEED + count * EFFORT; seed++) {
    await breathe();
    const model = makeModel(seed);
    about(model, seed, () => agreesWithBruteForce(model, seed));
  }
});
