// Set-ups, states and the cost of a sequence, through the whole search and through each heuristic on its own.
import { setImmediate as breathe } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Changeovers } from '../../src/engine/scheduling/machines/changeovers.js';
import { Families } from '../../src/engine/scheduling/machines/families.js';
import { FamilySetups } from '../../src/engine/scheduling/machines/setups/family-setups.js';
import { recoverJobs } from '../../src/engine/scheduling/model/recover/recover.js';
import { DEFAULT_THRESHOLDS } from '../../src/engine/scheduling/model/thresholds.js';
import { Builder } from '../../src/engine/scheduling/search/placement/builder.js';
import { extractProject } from '../../src/engine/scheduling/search/project/extract.js';
import { canPlan, Planner } from '../../src/engine/scheduling/search/project/planner.js';
import { MachineOrders } from '../../src/engine/scheduling/search/resequencing/machine-orders.js';
import { Moves } from '../../src/engine/scheduling/search/resequencing/moves.js';
import { Resequencing } from '../../src/engine/scheduling/search/resequencing/resequencing.js';
import { shopOf } from '../../src/engine/scheduling/search/resequencing/shop.js';
import { Board } from '../../src/engine/search/board.js';
import { Random } from '../../src/engine/search/random.js';
import { Searcher } from '../../src/engine/search/searcher.js';
import { DEFAULT_TUNING } from '../../src/engine/search/tuning.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { bestPlan, costOf, KINDS, randomLine, scaled, writeLine } from '../support/lines.js';
import { RESTLESS, zeroThresholds } from '../support/solve.js';
import { about, EFFORT } from '../support/verify.js';
import { solveWithWitness } from '../support/witness.js';

const USUAL = { seed: 0, tuning: DEFAULT_TUNING, thresholds: DEFAULT_THRESHOLDS };

function solveLine(line, options, known = undefined) {
  const { model, planIn, valuesOf } = writeLine(line);
  const witness = known?.cost < Infinity ? { values: valuesOf(known.plan), cost: known.cost } : undefined;
  const { solution, cost } = about(model, options.seed, () => solveWithWitness(model, witness, options));
  return { plan: solution && planIn(solution), cost };
}

/** The line with its first schedules built, and its searcher at the root. */
function opened(line) {
  const problem = runToEnd(load(writeLine(line).model));
  const board = new Board(problem.objective, { solution() {}, bound() {} });
  const searcher = new Searcher(problem, board, new Random(1), DEFAULT_TUNING);
  runToEnd(searcher.restart({ refining: false }));
  const description = runToEnd(recoverJobs(problem));
  const shop = runToEnd(shopOf(problem, description));
  const project = runToEnd(extractProject(problem.schedule, description, problem.objective));
  runToEnd(new Builder(searcher, description).open());
  return { problem, board, searcher, description, shop, project };
}

test('with all thresholds at zero, small lines agree with brute force', async () => {
  for (let seed = 0; seed < 60 * EFFORT; seed++) {
    await breathe();
    const line = randomLine(seed, seed % 5 === 0 ? 4 : 3, { horizon: 5 });
    const best = bestPlan(line);
    const { cost } = solveLine(line, { seed, tuning: RESTLESS, thresholds: zeroThresholds(seed) }, best);
    expect(cost, `seed ${seed}`).toBe(best.cost + 0);
  }
});

test('larger lines keep their optimum with and without order literals, and in another unit of time', async () => {
  for (let seed = 0; seed < 9 * EFFORT; seed++) {
    await breathe();
    const line = randomLine(seed, 6, { shortest: 1 });
    const best = solveLine(line, USUAL);
    expect(costOf(line, best.plan) + 0, `seed ${seed}`).toBe(best.cost);
    const tuning = { ...DEFAULT_TUNING, opening: 0, headStart: 0, firstRound: 20_000, regionSize: 4 };
    expect(solveLine(line, { seed, tuning, thresholds: zeroThresholds(0) }, best).cost, `seed ${seed}`).toBe(best.cost);
    // Elsewhere, equal starts that go by position let a cheaper order cost one unit of time, whatever that is.
    if (!line.costs || line.kind === KINDS[0]) expect(solveLine(scaled(line, 60), USUAL).cost).toBe(60 * best.cost);
  }
});

test('two tasks keep no more than the shortest detour, also where there are too many families to find it', () => {
  for (const count of [5, 301]) {
    const d = new Draft(count);
    const cells = d.list(count * count, () => d.random.pick([1, 2, 30]));
    const durations = d.list(count, () => d.between(1, 3));
    const setups = new FamilySetups(new Families([...durations.keys()], cells), durations);
    runToEnd(setups.findDetours());
    expect(setups.hasExcess).toBe(true);
    for (let i = 0; i < 300; i++) {
      const path = d.random.shuffled([...durations.keys()]).slice(0, d.between(2, 4));
      const length = path
        .slice(1)
        .reduce((sum, b, k) => sum + cells[path[k] * count + b] + (k > 0 ? durations[path[k]] : 0), 0);
      expect(setups.between(path[0], path.at(-1))).toBeLessThanOrEqual(length);
      expect(setups.between(path[0], path.at(-1))).toBeGreaterThan(0);
    }
  }
});

test.each([4, 11])('no walk through some of %i families costs less than their changeovers', (count) => {
  const d = new Draft(count);
  const cost = d.list(count, () => d.list(count, () => d.between(1, 9)));
  const spared = d.list(count, () => d.between(-2, 3));
  const changeovers = new Changeovers(
    count,
    (from, to) => cost[from][to],
    (last) => spared[last],
  );
  let tight = 0;
  for (let i = 0; i < 2000; i++) {
    const walk = d.list(d.between(1, 5), () => d.between(0, count - 1));
    changeovers.clear();
    for (const family of walk) if (family === walk[0] || d.chance(0.8)) changeovers.add(family);
    const paid = walk
      .slice(1)
      .reduce((sum, to, k) => sum + (walk[k] === to ? 0 : cost[walk[k]][to]), -spared[walk.at(-1)]);
    expect(changeovers.least).toBeLessThanOrEqual(paid);
    tight += Number(walk.length > 1 && changeovers.least === paid);
  }
  expect(tight).toBeGreaterThan(0);
});

test.each(KINDS)('dispatching alone schedules %s', (kind) => {
  for (let seed = 0; seed < 5 * EFFORT; seed++)
    expect(opened(randomLine(seed, 40, { kind, horizon: 400 })).board.cost, `seed ${seed}`).toBeLessThan(Infinity);
});

test.each(KINDS)('after any moves, the orders of %s have the times and the cost that they would get afresh', (kind) => {
  let kept = 0;
  for (let seed = 0; seed < 8 * EFFORT; seed++) {
    const line = { ...randomLine(seed, 14, { kind, horizon: 400, shortest: 1 }), minimisesMakespan: false };
    const { shop } = opened({ ...line, costs: kind === KINDS[0] ? line.costs : undefined });
    // With one state, there is only a cumulative.
    if (!shop?.operations.length) continue;
    const random = new Random(seed);
    const orders = new MachineOrders(shop, 10);
    const ways = shop.operations.map((operation) => operation.ways[0]);
    orders.load(
      ways,
      ways.map(({ release }) => release),
    );
    const moves = new Moves(shop, orders, random);
    for (let i = 0; i < 150; i++) {
      if (!moves.make()) continue;
      if (orders.retime(orders.cost + random.below(30)) && ++kept) orders.forget();
      else moves.undo();
      const { start, cost } = { start: orders.start.slice(), cost: orders.cost };
      // Timing every operation again changes nothing.
      for (const [operation, way] of [...orders.way.entries()]) orders.move(operation, way, orders.previous[operation]);
      expect([orders.retime(Infinity), orders.start, orders.cost], `seed ${seed}`).toEqual([true, start, cost]);
      orders.forget();
    }
  }
  expect(kept).toBeGreaterThan(100);
});

test.each(KINDS)('annealing alone mostly finds the optimum with %s', (kind) => {
  let optimal = 0;
  for (let seed = 0; seed < 6; seed++) {
    const drawn = randomLine(seed, 6, { kind, shortest: 1 });
    const line = { ...drawn, minimisesMakespan: false, costs: kind === KINDS[0] ? drawn.costs : undefined };
    const { board, searcher, description, shop } = opened(line);
    runToEnd(new Resequencing(searcher, description.jobs, shop, searcher).turn(5e5));
    optimal += Number(board.cost === solveLine(line, USUAL).cost);
  }
  expect(optimal).toBeGreaterThan(4);
});

test('tabu search alone mostly finds the least makespan with set-ups', () => {
  let optimal = 0;
  for (let seed = 0; seed < 6; seed++) {
    const line = { ...randomLine(seed, 7, { kind: KINDS[0], shortest: 1 }), minimisesMakespan: true, costs: undefined };
    const { problem, board, searcher, project } = opened(line);
    expect(canPlan(problem.schedule, project)).toBe(true);
    runToEnd(new Planner(searcher, project).turn(1e6));
    optimal += Number(board.cost === solveLine(line, USUAL).cost);
  }
  expect(optimal).toBeGreaterThan(4);
});
