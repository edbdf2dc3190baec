import { expect, test } from 'vitest';
import { isCurve } from '../../src/engine/propagators/curve.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { Draft } from '../support/draft.js';
import { EFFORT, verify } from '../support/verify.js';

test('an element of a long, smooth table agrees with brute force', () => {
  let curves = 0;
  for (let seed = 0; seed < 100 * EFFORT; seed++) {
    const d = new Draft(seed, Infinity);
    let value = d.between(-9, 30);
    const values = d.list(60, () => (value += d.between(-2, 2)));
    const index = d.variable('int', IntSet.range(d.between(-1, 4), d.between(57, 62)));
    const result = d.chance(0.1) ? index : d.variable('int', d.constantSet(value - 9, value + 9, 0.8));
    verify(d.add('array_int_element', [index, values, result]).model(), seed);
    curves += Number(isCurve(values, 3, 56));
  }
  expect(curves).toBeGreaterThan(50);
});
