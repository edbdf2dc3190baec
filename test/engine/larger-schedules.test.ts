// Too large for brute force, and so large enough for rules that need many tasks. Each model is built around schedules
// that are known to be valid, and no explanation may cut one of them off.
import { expect, test } from 'vitest';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { Checker } from '../../src/globals/check.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { checkExplanations } from '../support/explanations.js';
import { about, EFFORT } from '../support/verify.js';

const CONSTRAINTS = {
  machine: ({ present, start, duration }) => ['tscumul_disjunctive_opt', [present, start, duration]],
  cumulative: ({ present, start, duration, height }) => [
    'tscumul_cumulative_opt',
    [present, start, duration, height, 4],
  ],
  'signed pulses': ({ present, start, duration, height }) => {
    const nodes = start.flatMap((_, i) => (i === 0 ? [1] : [1, i % 4 === 3 ? 6 : 5]));
    return ['tscumul_always_in', [nodes, present, start, duration, height, -1, 3]];
  },
  stock: ({ present, start, duration, height }) => {
    const nodes = start.flatMap((_, i) => (i === 0 ? [2] : i % 2 ? [3, 6] : [2, 5]));
    return ['tscumul_always_in', [nodes, present, start, duration, height, -4, 4]];
  },
};

function draw(seed, constraint) {
  const d = new Draft(seed, Infinity);
  const range = (min, max) => d.variable('int', IntSet.range(min, max));
  const [count, looseness, width] = [d.between(7, 10), d.random.pick([0, 0, 0.3]), d.random.pick([5, 10, 18])];
  const tasks = {
    present: d.list(count, () => !d.chance(looseness) || d.variable('bool')),
    start: d.list(count, (i) => range(2 * i, 2 * i + width)),
    duration: d.list(count, () => (d.chance(looseness) ? range(0, 4) : d.between(1, 4))),
    height: d.list(count, () => (d.chance(looseness) ? range(0, 3) : d.between(1, 3))),
  };
  return [d, d.add(...constraint(tasks)).model()];
}

/** A random walk that changes one variable at a time, from the first valid schedule that it meets. */
function sampleSolutions(d, model) {
  const checker = new Checker(model);
  const anyValue = ({ domain }) => (domain ? d.between(domain.min, domain.max) : d.chance(0.7));
  const solutions = [];
  for (let tries = 0; tries < 3000 && solutions.length < 150; tries++) {
    const changed = d.random.pick(model.variables);
    const next = solutions.at(-1)?.with(changed.index, anyValue(changed)) ?? model.variables.map(anyValue);
    if (!checker.violation(next)) solutions.push(next);
  }
  return solutions;
}

test.each(Object.keys(CONSTRAINTS))('explanations for a %s of many tasks held, and are implied', (name) => {
  let [explanations, solutions] = [0, 0];
  for (let seed = 0; seed < 40 * EFFORT; seed++) {
    const [draft, model] = draw(seed, CONSTRAINTS[name]);
    const sample = sampleSolutions(draft, model);
    solutions += sample.length;
    explanations += about(model, seed, () => checkExplanations(model, sample, seed));
  }
  expect(Math.min(explanations, solutions)).toBeGreaterThan(500);
});

test('changes far apart in a long schedule are all noticed', () => {
  const d = new Draft(0, Infinity);
  const pairs = 150;
  const trigger = d.variable('int', IntSet.range(0, 1));
  const start = d.list(2 * pairs, (i) => d.variable('int', IntSet.range(10 * (i >> 1), 10 * (i >> 1) + 2)));
  const each = (value) => start.map(() => value);
  d.add('tscumul_cumulative_opt', [
    each(true),
    start,
    each(2),
    start.map(() => d.variable('int', IntSet.range(1, 2))),
    1,
  ]);
  const { engine, context } = runToEnd(load(d.model()));
  const touched = [0, 70, pairs - 1];
  for (const pair of touched)
    engine.addClause([
      engine.domains.atMost(context.int(trigger), 0),
      engine.domains.atMost(context.int(start[2 * pair]), 10 * pair),
    ]);
  engine.propagate();
  engine.decide(context.int(trigger), 1);
  engine.propagate();
  const moved = start.filter((x) => engine.domains.min(context.int(x)) > x.domain.min);
  expect(moved).toEqual(touched.map((pair) => start[2 * pair + 1]));
});
