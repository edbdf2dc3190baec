// Complete search would hide a fault in these heuristics as mere slowness, so each is run here on its own.
import { expect, test } from 'vitest';
import { pairsOf } from '../../src/engine/scheduling/model/recover/pairs.js';
import { recoverJobs, summaryOf } from '../../src/engine/scheduling/model/recover/recover.js';
import { JobNeighbourhoods } from '../../src/engine/scheduling/search/neighbourhoods/job-neighbourhoods.js';
import { Bargaining } from '../../src/engine/scheduling/search/placement/bargaining.js';
import { Builder } from '../../src/engine/scheduling/search/placement/builder.js';
import { LevelRoom } from '../../src/engine/scheduling/search/placement/room.js';
import { MachineOrders } from '../../src/engine/scheduling/search/resequencing/machine-orders.js';
import { Moves } from '../../src/engine/scheduling/search/resequencing/moves.js';
import { Resequencing } from '../../src/engine/scheduling/search/resequencing/resequencing.js';
import { shopOf } from '../../src/engine/scheduling/search/resequencing/shop.js';
import { Board } from '../../src/engine/search/board.js';
import { LargeNeighbourhoodSearch } from '../../src/engine/search/neighbourhoods/large-neighbourhood-search.js';
import { Random } from '../../src/engine/search/random.js';
import { Searcher } from '../../src/engine/search/searcher.js';
import { DEFAULT_TUNING } from '../../src/engine/search/tuning.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { Checker } from '../../src/globals/check.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { randomPlant } from '../support/plants/generate.js';
import { writePlant } from '../support/plants/write.js';
import { shopModel } from '../support/random-models.js';
import { solve } from '../support/solve.js';
import { EFFORT } from '../support/verify.js';

/** A searcher at its root with the jobs of its engine. Each solution on the board is checked. */
function workshop(model, { board = undefined, options = {}, tuning = DEFAULT_TUNING } = {}) {
  const problem = runToEnd(load(model, options));
  const solution = (assignment) => expect(new Checker(model).violation(problem.solutionOf(assignment))).toBeUndefined();
  board ??= new Board(problem.objective, { solution, bound() {} });
  const searcher = new Searcher(problem, board, new Random(1), tuning);
  runToEnd(searcher.restart({ margin: Infinity, refining: false }));
  return { searcher, board, problem, description: runToEnd(recoverJobs(problem)) };
}

function built(model, work = 0) {
  const main = workshop(model);
  const builder = new Builder(main.searcher, main.description);
  runToEnd(builder.open());
  if (work > 0) runToEnd(builder.turn(work));
  return main;
}

const optimumOf = (model) => solve(model, { tuning: DEFAULT_TUNING }).solutions.at(-1)[model.goal.objective.index];
const range = (d, min, max) => d.variable('int', IntSet.range(min, max));

function minimisingSum(d, weights, xs) {
  const objective = range(d, 0, 1e6);
  return d.add('int_lin_eq', [[...weights, -1], [...xs, objective], 0]).model({ method: 'minimize', objective });
}

test.each(['index', 'alternative', 'options'])('modes spelled as %s are those of one job', (spelling) => {
  const plant = randomPlant(0, 3, 3, { objective: 'makespan', oddness: 0 });
  const ways = [2, 3].map((duration) => ({ duration, cost: 0, heights: [5 - duration] }));
  const tasks = plant.tasks.map((task) => ({ ...task, est: 0, lst: 20, ways, spelling, inMakespan: true }));
  const resources = [{ kind: 'cumulative', lo: -Infinity, hi: 4 }];
  const { description } = workshop(writePlant({ ...plant, tasks, resources, lags: [] }).model);
  expect(description.jobs.map(({ modes, isOptional }) => [modes.length, isOptional])).toEqual(
    Array(3).fill([2, false]),
  );
});

test('lags, tied groups, due times and weights are recovered', () => {
  const d = new Draft(0, Infinity);
  const [a, b, c] = d.list(3, () => range(d, 0, 50));
  const late = range(d, 0, 99);
  d.add('int_lin_le', [[1, -1], [a, b], -3])
    .add('int_lin_le', [[1, -1], [b, a], 5])
    .add('int_lin_le', [[1, -1], [b, c], -2]);
  d.add('int_lin_le', [[1, -1], [c, late], 20]).add('fzn_disjunctive', [
    [a, b, c],
    [3, 2, 4],
  ]);
  const { description, problem } = workshop(minimisingSum(d, [7, 1], [late, range(d, 0, 1)]));
  expect(description.bundles.map((bundle) => bundle.toSorted())).toEqual([[0, 1], [2]]);
  expect(description.jobs.map(({ bestTo, slope, ownSlope }) => [bestTo, slope, ownSlope])).toEqual([
    [15, 7, 0],
    [18, 7, 0],
    [20, 7, 7],
  ]);
  expect(summaryOf(problem.schedule, description)).toBe(
    'tasks: 3, dearer if late: 3, least lags: 2, greatest lags: 1, tied groups: 1, machines: 1',
  );
});

test('a room agrees with a level kept for each time', () => {
  for (let seed = 0; seed < 100 * EFFORT; seed++) {
    const d = new Draft(seed);
    const room = new LevelRoom(4, -Infinity, Infinity);
    const levels = Array(60).fill(0);
    for (let i = 0; i < 12; i++) {
      const [from, length, height] = [d.between(0, 20), d.between(1, 6), d.between(1, 3)];
      const fit = levels.findIndex(
        (_, t) => t >= from && levels.slice(t, t + length).every((level) => level + height <= 4),
      );
      expect(room.earliestFit(from, length, height)).toBe(fit);
      room.add(from, from + length, height);
      for (let t = from; t < from + length; t++) levels[t] += height;
      if (d.chance(0.3)) room.reprice();
      expect([room.peak(), room.overload()]).toEqual([
        Math.max(...levels),
        levels.reduce((sum, level) => sum + Math.max(0, level - 4), 0),
      ]);
    }
  }
});

test('placing alone finds a schedule for most plants, however closely they are drawn', () => {
  const seeds = Array.from({ length: 60 }, (_, seed) => seed);
  const solved = seeds.filter((seed) => built(writePlant(randomPlant(seed, 15, 25)).model, 300_000).board.best);
  expect(solved.length).toBeGreaterThan(45);
});

test('a fill that is too large for its tank goes at the very time of a draw', () => {
  const d = new Draft(0, Infinity);
  const [fills, draws] = [0, 1].map(() => d.list(20, () => range(d, 0, 1e9)));
  const each = (value) => fills.map(() => value);
  d.add('fzn_disjunctive', [fills, each(7)]).add('fzn_disjunctive', [draws, each(9)]);
  const nodes = [8, ...fills.flatMap(() => [3, 5]), ...draws.flatMap(() => [2, 6])];
  d.add('tscumul_always_in', [
    nodes,
    [...each(true), ...each(true)],
    [...fills, ...draws],
    [...each(7), ...each(9)],
    [...each(5), ...each(5)],
    0,
    3,
  ]);
  expect(built(d.model()).board.best).toBeDefined();
});

test('the work of a first schedule grows about linearly, under a side constraint and whatever the unit of time', () => {
  const workFor = (count, unit) => {
    const d = new Draft(0, Infinity);
    const start = d.list(count, () => range(d, 0, 10 * count * unit));
    d.add('fzn_cumulative', [start, start.map(() => unit * d.between(1, 5)), start.map(() => d.between(1, 3)), 6]);
    for (let i = 1; i < count; i++)
      d.add('int_lin_le', [[2, -1, -1], [start[i - 1], start[i], start[d.between(i, count - 1)]], 50 * unit]);
    const { board, problem } = built(d.model());
    expect(board.best).toBeDefined();
    return problem.engine.work;
  };
  const small = workFor(200, 1);
  expect(workFor(1600, 1) / small).toBeLessThan(20);
  expect(workFor(200, 1000) / small).toBeLessThan(2);
});

test('peaks are levelled, and bargaining moves work to the cheap hours that have room', () => {
  const d = new Draft(0, Infinity);
  const start = d.list(24, () => range(d, 1, 12));
  const ones = start.map(() => 1);
  const peak = range(d, 0, 24);
  const levelling = {
    ...d.model({ method: 'minimize', objective: peak }),
    constraints: [{ name: 'fzn_cumulative', args: [start, ones, ones, peak] }],
  };
  expect(built(levelling, 3e6).board.cost).toBe(2);

  const prices = [9, 9, 9, 8, 8, 1, 2, 8, 3, 1, 9, 9];
  const paid = start.map((x) => d.add('array_int_element', [x, prices, range(d, 1, 9)]).variables.at(-1));
  const model = minimisingSum(d.add('fzn_cumulative', [start, ones, ones, 6]), ones, paid);
  const { board, searcher } = built(model);
  const own = workshop(model, { board });
  runToEnd(new Bargaining(own.searcher, own.description, searcher).turn(1e6));
  expect(board.cost).toBe(6 * (1 + 1 + 2 + 3));
});

test.each([100, 6])(
  'neighbourhoods of jobs, in regions of %i, give true solutions and mostly the best',
  (regionSize) => {
    let [best, tried] = [0, 0];
    for (let seed = 0; seed < 30 * EFFORT; seed++) {
      const model =
        seed % 3 === 0 ? shopModel(seed, { totalTime: seed % 2 === 0 }) : writePlant(randomPlant(seed, 10, 14)).model;
      const { board } = built(model);
      if (!board.best || board.isClosed) continue;
      const { searcher, problem, description } = workshop(model, {
        board,
        options: { isSequencedBySearch: true },
        tuning: { ...DEFAULT_TUNING, regionSize },
      });
      if (description.jobs.length < 2) continue;
      const jobs = new JobNeighbourhoods(searcher, description, runToEnd(pairsOf(problem.engine, description.jobs)));
      runToEnd(new LargeNeighbourhoodSearch(searcher, jobs.list(), jobs.hasRegions ? jobs : undefined).turn(1e6));
      tried++;
      best += Number(board.cost === optimumOf(model));
    }
    expect(best).toBeGreaterThan(Math.max(8, 0.7 * tried));
  },
);

test('after any moves, machine orders have the times of ones loaded afresh, and annealing finds the optimum', () => {
  const counts = { kept: 0, undone: 0, optimal: 0 };
  for (let seed = 0; seed < 12; seed++) {
    const model = shopModel(seed, { totalTime: true });
    const main = built(model);
    if (main.board.isClosed) continue;
    const { searcher, problem, description } = workshop(model, { board: main.board });
    const shop = runToEnd(shopOf(problem, description));
    const random = new Random(seed);
    const [orders, fresh] = [0, 1].map(() => new MachineOrders(shop, 10));
    const ways = shop.operations.map((operation) => operation.ways[0]);
    orders.load(
      ways,
      ways.map(({ release }) => release),
    );
    const moves = new Moves(shop, orders, random);
    for (let i = 0; i < 200; i++) {
      if (!moves.make()) continue;
      const isKept = orders.retime(Infinity) && random.next() < 0.5;
      if (isKept) orders.forget();
      else moves.undo();
      counts[isKept ? 'kept' : 'undone']++;
      fresh.load(orders.way, orders.start);
      for (const key of ['previous', 'start', 'cost']) expect(orders[key]).toEqual(fresh[key]);
    }
    runToEnd(new Resequencing(searcher, description.jobs, shop, main.searcher).turn(3e6));
    counts.optimal += Number(main.board.cost === optimumOf(model));
  }
  expect(Math.min(counts.kept, counts.undone)).toBeGreaterThan(100);
  expect(counts.optimal).toBeGreaterThan(8);
});
