import { expect, test } from 'vitest';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { Checker } from '../../src/globals/check.js';
import { load } from '../../src/globals/load.js';
import { bruteForce, canonical } from '../support/brute-force.js';
import { Draft } from '../support/draft.js';
import { solve } from '../support/solve.js';
import { about, EFFORT, verify } from '../support/verify.js';

/** Tasks kept apart pair by pair, on a resource or on none. The pairs' Booleans are worked out, not enumerated. */
function pairsModel(seed) {
  const d = new Draft(seed, Infinity);
  const start = d.list(d.between(3, 4), () => d.variable('int', IntSet.range(d.between(-1, 0), d.between(4, 5))));
  const duration = start.map(() => d.between(1, 2));
  const present = start.map(() => d.chance(0.8) || d.variable('bool'));
  const own = d.variables.length;
  const resource = d.random.pick([undefined, undefined, 'machine', 'cumulative']);
  if (resource === 'machine') d.add('tscumul_disjunctive_opt', [present, start, duration]);
  if (resource === 'cumulative') d.add('tscumul_cumulative_opt', [present, start, duration, start.map(() => 1), 2]);
  const orders = [];
  const order = (i, j) => {
    const [defines, lag] = [d.introduced(), duration[i] + d.random.pick([-1, 0, 0, 0, 1, 2])];
    d.constraints.push({ name: 'int_lin_le_reif', args: [[1, -1], [start[i], start[j]], -lag, defines], defines });
    orders.push((values) => values[i] + lag <= values[j]);
    return defines;
  };
  for (const j of start.keys()) {
    for (let i = 0; i < j; i++) {
      if (d.chance(0.1)) continue;
      const both = [order(i, j), order(j, i)];
      const guards = [present[i], present[j]].filter((guard) => guard !== true && d.chance(0.8));
      d.add('bool_clause', [both, guards]);
      if (d.chance(0.05)) d.add('bool_clause', [[both[0], d.random.pick(present)], []]);
    }
  }
  const model = d.model();
  const completed = (values) => [...values, ...orders.map((holds) => holds(values))];
  return { model, own, completed };
}

test('pairs of orders give the same solutions as machines and set-ups', () => {
  const found = { machines: 0, setups: 0 };
  for (let seed = 0; seed < 150 * EFFORT; seed++) {
    const { model, own, completed } = pairsModel(seed);
    const checker = new Checker(model);
    const holds = (values) => !checker.violation(completed(values));
    const expected = bruteForce({ ...model, variables: model.variables.slice(0, own) }, holds).map(completed);
    about(model, seed, () => expect(canonical(solve(model, { seed }).solutions)).toEqual(canonical(expected)));
    const { resources } = runToEnd(load(model)).schedule;
    found.setups += Number(resources.some(({ setups }) => setups));
    found.machines += Number(resources.length > model.constraints.filter(({ name }) => name.endsWith('_opt')).length);
  }
  expect(Math.min(found.machines, found.setups)).toBeGreaterThan(10);
});

test('fixed windows on one function agree with brute force as one resource', () => {
  let merged = 0;
  for (let seed = 0; seed < 200 * EFFORT; seed++) {
    const d = new Draft(seed);
    const nodes = [d.between(1, 3), d.between(1, 3), d.between(5, 6), 1, 5];
    const f = [
      nodes,
      d.list(3, () => d.bool(0.7)),
      d.list(3, () => d.int(-1, 4)),
      d.list(3, () => d.int(0, 3, 0.7)),
      d.list(3, () => d.int(-1, 2, 0.7)),
    ];
    for (let k = 0; k < 4; k++)
      d.add('tscumul_always_in_during', [
        ...f,
        true,
        d.between(-2, 6),
        d.between(0, 3),
        d.between(-4, 1),
        d.between(-1, 4),
      ]);
    merged += Number(verify(d.model(), seed).solutions > 0);
    expect(runToEnd(load(d.model())).schedule.resources.length).toBeLessThanOrEqual(2);
  }
  expect(merged).toBeGreaterThan(50);
});

test('an end that the model has already is the end of the task, whichever variable is widest', () => {
  const d = new Draft(0, Infinity);
  const [start, stay, next, other] = [9, 99, 20, 20].map((max) => d.variable('int', IntSet.range(1, max)));
  d.add('int_lin_eq', [[1, 1, -1], [start, stay, next], 0]).add('fzn_disjunctive', [
    [start, other],
    [stay, 2],
  ]);
  const { schedule, context } = runToEnd(load(d.model()));
  expect(schedule.resources[0].activities[0].task.end.lower).toBe(context.int(next));
});
