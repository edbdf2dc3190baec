import { expect, test } from 'vitest';
import { Engine, Propagation } from '../../src/engine/core/engine.js';
import { neg, not } from '../../src/engine/core/types.js';
import { Random } from '../../src/engine/search/random.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { Draft } from '../support/draft.js';
import { EFFORT, verify } from '../support/verify.js';

const VALUES = IntSet.range(-4, 5).values();

test('bounds and values stay in step, whenever and in whatever order the values get their Booleans', () => {
  let skips = 0;
  for (let seed = 0; seed < 300 * EFFORT; seed++) {
    const random = new Random(seed);
    const engine = new Engine();
    const { domains, equalities } = engine;
    const x = engine.newVar(VALUES[0], VALUES.at(-1));
    const linked = new Map();
    // The values that are left on each level.
    const left = [VALUES];
    for (let step = 0; step < 30; step++) {
      const values = left.at(-1);
      const value = random.pick(values);
      const decide = (literal, keeps) => {
        engine.decideLiteral(literal);
        left.push(values.filter(keeps));
      };
      if (values.length === 1 || random.next() < 0.1) {
        left.length = 1 + random.below(left.length);
        engine.backtrack(left.length - 1);
      } else if (!linked.has(value) && value > values[0] && value < values.at(-1)) {
        linked.set(value, random.next() < 0.5 ? equalities.literal(x, value) : equalities.literal(neg(x), 0 - value));
      } else if (linked.has(value) && random.next() < 0.8) {
        if (random.next() < 0.1) decide(linked.get(value), (other) => other === value);
        else decide(not(linked.get(value)), (other) => other !== value);
      } else if (value > values[0] && random.next() < 0.5) {
        decide(domains.atLeast(x, value), (other) => other >= value);
      } else if (value < values.at(-1)) {
        decide(domains.atMost(x, value), (other) => other <= value);
      }

      expect(engine.propagate(), `seed ${seed}`).toBe(Propagation.Fixpoint);
      const now = left.at(-1);
      expect([domains.min(x), domains.max(x)], `seed ${seed}`).toEqual([now[0], now.at(-1)]);
      for (const [value, equal] of linked) {
        expect(domains.isFalse(equal), `seed ${seed}`).toBe(!now.includes(value));
        expect(domains.isTrue(equal), `seed ${seed}`).toBe(now.length === 1 && now[0] === value);
      }
      skips += Number(values[0] === value && now[0] > value + 1);
    }
  }
  expect(skips).toBeGreaterThan(10);
});

test('clauses over values agree with brute force, and their explanations are implied', () => {
  let explanations = 0;
  for (let seed = 0; seed < 60 * EFFORT; seed++) {
    const d = new Draft(seed);
    const xs = d.list(2, () => d.variable('int', IntSet.of(VALUES.slice(3).filter((v) => v === 0 || d.chance(0.85)))));
    const tests = d.list(5, () => d.bool(0));
    for (const holds of tests) d.add('int_eq_reif', [d.random.pick(xs), d.between(0, 4), holds]);
    for (let i = 0; i < 3; i++) {
      const [a, b, c] = d.random.shuffled(tests);
      d.add('bool_clause', d.chance(0.5) ? [[a], [b]] : [[], [a, b, c]]);
    }
    // This makes the two variables share their Booleans.
    if (d.chance(0.4)) d.add('int_lin_eq', [[1, d.random.pick([1, -1])], xs, d.between(0, 4)]);
    explanations += verify(d.model(), seed).explanations;
  }
  expect(explanations).toBeGreaterThan(1000);
});
