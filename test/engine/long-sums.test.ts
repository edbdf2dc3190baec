import { expect, test } from 'vitest';
import { Propagation } from '../../src/engine/core/engine.js';
import { Explanation } from '../../src/engine/core/explanation.js';
import { Source } from '../../src/engine/core/types.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';
import { EFFORT } from '../support/verify.js';

test('a long sum that is mostly given keeps its bounds exact, and its explanations imply them', () => {
  let explained = 0;
  for (let seed = 0; seed < 60 * EFFORT; seed++) {
    const d = new Draft(seed, Infinity);
    const variables = d.list(120, () => d.variable('int', IntSet.range(0, 9)));
    const weights = variables.map(() => d.between(1, 5));
    const limit = d.between(150, 400);
    const { engine, context } = runToEnd(load(d.add('int_lin_le', [weights, variables, limit]).model()));
    const { domains } = engine;
    const xs = variables.map((variable) => context.int(variable));
    const sumOf = (valueOf) => xs.reduce((sum, x, i) => sum + weights[i] * valueOf(x), 0);
    engine.propagate();
    for (let round = 0; round < 3; round++, engine.backtrack(0)) {
      domains.trail.openLevel();
      for (const x of xs)
        if (d.chance(0.8) && sumOf((y) => domains.min(y)) < limit - 20) engine.assumeValue(x, d.between(0, 2));
      engine.propagate();
      const why = new Explanation(domains);
      why.givenBefore = d.chance(0.7) ? domains.trail.size : 0;
      for (const x of d.random.shuffled(xs)) {
        if (domains.isFixed(x)) continue;
        engine.decide(x, domains.min(x) + 1);
        expect(engine.propagate()).toBe(Propagation.Fixpoint);
      }
      const slack = limit - sumOf((x) => domains.min(x));
      expect(xs.filter((x, i) => weights[i] * (domains.max(x) - domains.min(x)) > slack)).toEqual([]);

      const { trail } = domains;
      for (let event = why.givenBefore; event < trail.size; event++) {
        if (trail.source[event] === Source.Decision) continue;
        why.size = 0;
        engine.explainEvent(event, trail.after[event], why);
        const premises = new Map(Array.from({ length: why.size }, (_, i) => [why.variable[i], why.bound[i]]));
        premises.set(trail.variable[event] ^ 1, 1 - trail.after[event]);
        expect(sumOf((x) => premises.get(x) ?? why.givenMin(x))).toBeGreaterThan(limit);
        explained++;
      }
    }
  }
  expect(explained).toBeGreaterThan(1000);
});
