import { expect, test } from 'vitest';
import { EnergyCheck } from '../../src/engine/scheduling/implied/energy-check.js';
import { findCliques } from '../../src/engine/scheduling/implied/cliques.js';
import { Compatibility } from '../../src/engine/scheduling/implied/compatibility.js';
import { tightestResource } from '../../src/engine/scheduling/implied/tightest-resource.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { bruteForce } from '../support/brute-force.js';
import { Draft } from '../support/draft.js';
import { checkExplanations } from '../support/explanations.js';
import { about, EFFORT } from '../support/verify.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);

test('the energy check, on its own, keeps every solution and its explanations are implied', () => {
  let conflicts = 0;
  for (let seed = 0; seed < 80 * EFFORT; seed++) {
    const d = new Draft(seed, Infinity);
    const start = d.list(4, () => d.variable('int', IntSet.range(d.between(0, 1), d.between(3, 5))));
    const [duration, height] = [0, 1].map(() => d.list(4, () => d.between(1, 3)));
    const model = d.add('fzn_cumulative', [start, duration, height, 3]).model();
    const post = (context) =>
      new EnergyCheck(
        context.engine,
        start.map((x, i) => ({ start: context.int(x), duration: duration[i], height: height[i] })),
        3,
      );
    conflicts += about(model, seed, () =>
      checkExplanations({ ...model, constraints: [] }, bruteForce(model), seed, post),
    );
  }
  expect(conflicts).toBeGreaterThan(100);
});

function compatibilityOf(durations, demands, capacity) {
  const d = new Draft(0, Infinity);
  const start = durations.map(() => d.variable('int', IntSet.range(0, 99)));
  for (const heights of demands) d.add('fzn_cumulative', [start, durations, heights, capacity]);
  const { schedule, context } = runToEnd(load(d.model()));
  const compatibility = new Compatibility(schedule);
  compatibility.findClashes();
  const original = compatibility.tasks.map((task) => start.findIndex((x) => context.int(x) === task.start.lower));
  return { compatibility, original };
}

test('cliques and the tightest resource allow every set of tasks that can execute together', () => {
  for (let seed = 0; seed < 40 * EFFORT; seed++) {
    const d = new Draft(seed);
    const demands = d.list(2, () => d.list(7, () => d.between(1, 6)));
    const { compatibility, original } = compatibilityOf(
      d.list(7, () => d.between(1, 5)),
      demands,
      8,
    );
    const { heights, capacity } = runToEnd(tightestResource(compatibility));
    const cliques = findCliques(compatibility);
    const subsets = d.list(2 ** 7, (mask) => [...original.keys()].filter((i) => (mask >> i) & 1));
    const possible = subsets.filter((set) => demands.every((row) => sum(set.map((i) => row[original[i]])) <= 8));
    expect(Math.max(...possible.map((set) => sum(set.map((i) => heights[i]))))).toBe(capacity);
    expect(
      possible.filter((set) => cliques.some((clique) => set.filter((i) => clique.includes(i)).length > 1)),
    ).toEqual([]);
  }
});

test('the tightest resource sees that only two of five tasks of height 3 fit under 8', () => {
  const { compatibility } = compatibilityOf([2, 2, 2, 2, 2], [[3, 3, 3, 3, 3]], 8);
  const { heights, capacity } = runToEnd(tightestResource(compatibility));
  expect(heights.map((height) => height / capacity)).toEqual([0.5, 0.5, 0.5, 0.5, 0.5]);
});
