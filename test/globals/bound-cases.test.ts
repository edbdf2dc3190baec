import { expect, test } from 'vitest';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { Bounds } from '../../src/globals/bounds.js';
import { bruteForce } from '../support/brute-force.js';
import { Draft } from '../support/draft.js';
import { about, EFFORT } from '../support/verify.js';

/** Two reified comparisons of `x`, under a few Boolean constraints. */
function withCases(d, x) {
  const [flags, y] = [d.list(3, () => d.variable('bool')), d.int(-3, 3)];
  for (const flag of flags.slice(1)) {
    const relation = d.random.pick(['eq', 'eq', 'ne', 'le', 'lt']);
    const kind = d.between(0, 4);
    if (kind === 0) d.add('set_in_reif', [x, d.constantSet(-3, 3), flag]);
    else if (kind < 3) d.add(`int_${relation}_reif`, [...d.random.shuffled([x, y]), flag]);
    else {
      const coefficients = d.list(3, () => d.between(-2, 2));
      d.add(`int_lin_${relation === 'lt' ? 'le' : relation}_reif`, [
        coefficients,
        [x, y, d.random.pick([x, 1])],
        d.between(-3, 3),
        flag,
      ]);
    }
  }
  const one = () => (d.chance(0.1) ? d.chance(0.5) : d.random.pick(flags));
  const some = () => d.list(d.between(0, 2), one);
  const argumentsOf = {
    bool_clause: [some, some],
    bool_clause_reif: [some, some, one],
    array_bool_or: [some, one],
    array_bool_and: [some, one],
    bool_eq: [one, one],
    bool_not: [one, one],
  };
  for (let k = d.between(1, 2); k > 0; k--) {
    const name = d.random.pick(Object.keys(argumentsOf));
    d.add(
      name,
      argumentsOf[name].map((make) => make()),
    );
  }
  return d.model();
}

test('the bounds inferred by cases keep every solution', () => {
  let inferred = 0;
  for (let seed = 0; seed < 1000 * EFFORT; seed++) {
    const d = new Draft(seed);
    const x = d.variable('int', IntSet.range(-15, 15));
    const model = withCases(d, x);
    const values = bruteForce(model).map((solution) => solution[x.index]);
    x.domain = undefined;
    const bounds = new Bounds(model);
    runToEnd(bounds.infer());
    about(model, seed, () => expect(values.filter((value) => !bounds.domainOf(x).has(value))).toEqual([]));
    if (values.length > 0 && bounds.of(x).some(Number.isFinite)) inferred++;
  }
  expect(inferred).toBeGreaterThan(50);
});

test('a bound by cases leads to others', () => {
  const d = new Draft(0);
  const [z, y, x] = d.list(3, () => Object.assign(d.variable('int', IntSet.range(0, 0)), { domain: undefined }));
  for (const [result, ...options] of [
    [x, 1, 5],
    [y, x, -4],
  ]) {
    const flags = options.map((option) => d.add('int_eq_reif', [result, option, d.variable('bool')]).variables.at(-1));
    d.add('bool_clause', [flags, []]);
  }
  const bounds = new Bounds(d.add('int_plus', [x, y, z]).model());
  runToEnd(bounds.infer());
  expect([x, y, z].map((variable) => bounds.of(variable))).toEqual([
    [1, 5],
    [-4, 5],
    [-3, 10],
  ]);
});
