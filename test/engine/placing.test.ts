import { expect, test } from 'vitest';
import { Placing } from '../../src/engine/scheduling/implied/pricing/placing.js';
import { Grid, Prices } from '../../src/engine/scheduling/implied/pricing/prices.js';
import { Draft } from '../support/draft.js';
import { EFFORT } from '../support/verify.js';

const sum = (values) => values.reduce((a, b) => a + b, 0);
const range = (min, max) => Array.from({ length: max - min + 1 }, (_, i) => min + i);

/** A pulse or a step, and the least that it pays from a start, time by time. */
function randomUse(d, grid, priceAt, isRigid) {
  const earliestStart = grid.origin + d.between(0, 8);
  const shortest = d.between(0, 4);
  const kind = d.random.pick(['pulse', 'pulse', 'start', 'end']);
  const use = {
    demand: { resource: 0, task: { interval: {}, isEndless: kind !== 'pulse', followsInterval: kind === 'end' } },
    isSure: isRigid || d.chance(0.8),
    height: d.between(-2, 3),
    shortest,
    longest: shortest + (isRigid ? 0 : d.between(0, 2)),
    earliestStart,
    latestStart: earliestStart + d.between(0, 8),
  };
  const rent = (start, duration) => {
    const [from, to] = [
      start + (kind === 'end' ? duration : 0),
      kind === 'pulse' ? start + duration : grid.origin + 40,
    ];
    return use.height * sum(range(from, to - 1).map(priceAt));
  };
  const leastRent = (start) =>
    Math.min(...range(shortest, use.longest).map((duration) => rent(start, duration)), use.isSure ? Infinity : 0);
  return { use, leastRent, starts: range(earliestStart, use.latestStart) };
}

test('a tree of placings costs no more than its cheapest schedule, and just that on a grid of single times', () => {
  for (let seed = 0; seed < 1000 * EFFORT; seed++) {
    const d = new Draft(seed);
    const origin = d.random.pick([0, -5, 1e12]);
    const grid = new Grid(origin, origin + d.between(4, 20), d.random.pick([3, 6, 20]));
    const cells = d.list(grid.size, () => d.between(0, 5));
    const prices = new Prices(grid, 0);
    prices.set((cell) => cells[cell]);
    const priceAt = (time) => cells[Math.floor((time - origin) / grid.width)] ?? 0;
    const isRigid = d.chance(0.5);
    const [last, ...earlier] = d.list(3, () => randomUse(d, grid, priceAt, isRigid));
    const lags = earlier.map(() => d.between(-2, 2));

    const tree = new Placing([last.use], [prices], grid);
    earlier.forEach(({ use }, i) =>
      tree.predecessors.push({ placing: new Placing([use], [prices], grid), lag: lags[i] }),
    );
    tree.appraise();
    const before = (start, { starts, leastRent }, lag) =>
      Math.min(...starts.filter((s) => s + lag <= start).map(leastRent));
    const least = Math.min(
      ...last.starts.map((start) => last.leastRent(start) + sum(earlier.map((one, i) => before(start, one, lags[i])))),
    );
    expect(tree.leastPrice, `seed ${seed}`).toBeLessThanOrEqual(least);
    const isWithinGrid = [last, ...earlier].every(({ use }) => use.latestStart <= grid.end);
    if (grid.width === 1 && isWithinGrid) expect(tree.leastPrice + 0, `seed ${seed}`).toBe(least + 0);
  }
});
