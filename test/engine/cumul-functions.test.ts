import { setImmediate as breathe } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/core/engine.js';
import { TRUE } from '../../src/engine/core/types.js';
import { flatten } from '../../src/engine/scheduling/cumul/flatten.js';
import { TaskFactory } from '../../src/engine/scheduling/model/task-factory.js';
import { valueOf } from '../../src/flatzinc/model.js';
import { rebuildTree } from '../../src/globals/scheduling/cumul-functions.js';
import { argumentMaker } from '../globals/cases/index.js';
import { bruteForce, canonical } from '../support/brute-force.js';
import { Draft } from '../support/draft.js';
import { solve } from '../support/solve.js';
import { EFFORT, verify } from '../support/verify.js';

test("the paper's Example 1 flattens to heights 2, -1 and -1, and its steps never end", () => {
  const engine = new Engine();
  const { domains } = engine;
  const constants = (...values) => values.map((value) => engine.constant(value));
  const starts = [engine.newVar(0, 9), engine.newVar(1, 8), engine.newVar(2, 7)];
  const optional = engine.newBool();
  // step_at_start(a, 2) - (pulse(b, 3, 1) + step_at_end(c, 2, 1))
  const f = rebuildTree([[2, 1, 3, 5, 6], [TRUE, optional, TRUE], starts, constants(0, 3, 2), constants(2, 1, 1)]);
  const activities = flatten(f, new TaskFactory(engine)).map(({ task: { presence, start, end }, height }) => ({
    height: domains.min(height),
    presence,
    start: [start.min(domains), start.max(domains)],
    end: [end.min(domains), end.max(domains)],
  }));
  expect(activities).toEqual([
    { height: 2, presence: TRUE, start: [0, 9], end: [Infinity, Infinity] },
    { height: -1, presence: optional, start: [1, 8], end: [4, 11] },
    { height: -1, presence: TRUE, start: [4, 9], end: [Infinity, Infinity] },
  ]);
});

test('a tree 100,000 deep is solved', () => {
  const draft = new Draft(0);
  const depth = 100_001;
  const x = draft.int(0, 1, 0);
  const each = (value) => draft.list(depth, () => value);
  // 1 - (1 - (1 - ...)) from time 0 on, which is 1.
  draft.add('tscumul_always_in', [[...each(4), ...each(6).slice(1)], each(true), each(0), each(0), each(1), x, x]);
  expect(solve(draft.model()).solutions).toEqual([[1]]);
});

/** The contract, read literally: evaluates the tree at each time. */
function obeysContract({ name, args }, solution) {
  const values = args.map((a) => (Array.isArray(a) ? a.map((x) => valueOf(x, solution)) : valueOf(a, solution)));
  const [nodes, present, start, duration, height, ...rest] = values;
  const lo = name === 'tscumul_at_most' ? -Infinity : rest.at(name === 'tscumul_at_least' ? -1 : -2);
  const hi = name === 'tscumul_at_least' ? Infinity : rest.at(-1);
  for (let t = -3; t <= 9; t++) {
    const stack = [];
    let [leaf, covered] = [0, false];
    for (const node of nodes) {
      if (node <= 4) {
        const [from, to] = [start[leaf], start[leaf] + duration[leaf]];
        const executes = present[leaf] && (node === 1 ? from <= t && t < to : (node === 3 ? to : from) <= t);
        covered ||= executes;
        stack.push(executes ? height[leaf] : 0);
        leaf++;
      } else if (node === 8) stack.push(0);
      else if (node === 7) stack.push(-stack.pop());
      else stack.push((node === 5 ? 1 : -1) * stack.pop() + stack.pop());
    }
    const applies = name === 'tscumul_always_in_during' ? rest[0] && rest[1] <= t && t < rest[1] + rest[2] : covered;
    if (applies && (stack[0] < lo || stack[0] > hi)) return false;
  }
  return true;
}

test.each(['tscumul_always_in', 'tscumul_at_most', 'tscumul_at_least', 'tscumul_always_in_during'])(
  '%s has exactly the solutions of the contract on random trees, with implied explanations',
  async (name) => {
    let explanations = 0;
    for (let seed = 1000; seed < 1000 + 550 * EFFORT; seed++) {
      await breathe();
      const draft = new Draft(seed, 600);
      const model = draft.add(name, argumentMaker(name)(draft)).model();
      const expected = bruteForce(model, (solution) => obeysContract(model.constraints[0], solution));
      expect(canonical(bruteForce(model)), 'the checker').toEqual(canonical(expected));
      explanations += verify(model, seed, expected).explanations;
    }
    expect(explanations).toBeGreaterThan(2000);
  },
);
