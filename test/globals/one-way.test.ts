import { expect, test } from 'vitest';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Wanted } from '../../src/globals/one-way.js';
import { bruteForce, canonical } from '../support/brute-force.js';
import { Draft } from '../support/draft.js';
import { word } from '../support/random-models.js';
import { solve } from '../support/solve.js';
import { about, EFFORT } from '../support/verify.js';

/** Clauses over comparisons and connectives, whose Booleans are the compiler's own. */
function logicModel(seed) {
  const d = new Draft(seed, Infinity);
  const ints = d.list(2, () => d.variable('int', IntSet.range(0, 2)));
  const bools = [d.variable('bool')];
  const int = () => (d.chance(0.1) ? d.between(0, 2) : d.random.pick(ints));
  const some = (min, max) => d.list(d.between(min, max), () => (d.chance(0.05) ? d.chance(0.5) : d.random.pick(bools)));
  const define = (name, args) => {
    const defines = d.introduced();
    d.constraints.push({ name, args: [...args, defines], defines, line: 0 });
    bools.push(defines);
  };
  for (let i = d.between(2, 4); i > 0; i--) {
    const name = d.random.pick(['le', 'lt', 'eq', 'ne', 'lin_le', 'lin_eq', 'lin_ne']);
    define(`int_${name}_reif`, name.startsWith('lin') ? [[1, -1], [int(), int()], d.between(-1, 1)] : [int(), int()]);
  }
  for (let i = d.between(0, 2); i > 0; i--) define(d.random.pick(['array_bool_and', 'array_bool_or']), [some(1, 2)]);
  for (let i = d.between(1, 3); i > 0; i--) {
    if (d.chance(0.2)) d.add('array_bool_or', [some(1, 3), true]);
    else if (d.chance(0.1)) d.add(d.random.pick(['bool_eq', 'bool_not']), some(2, 2));
    else d.add('bool_clause', d.chance(0.4) ? [some(2, 2), []] : [some(1, 2), some(0, 1)]);
  }
  const annotations = d.chance(0.1) ? [word('bool_search', some(1, 2))] : [];
  return { ...d.model({ annotations }), constraints: d.random.shuffled(d.constraints) };
}

test('posting one direction of a reification keeps each solution, once, with its true Booleans', () => {
  let halved = 0;
  for (let seed = 0; seed < 1000 * EFFORT; seed++) {
    const model = logicModel(seed);
    about(model, seed, () => expect(canonical(solve(model, { seed }).solutions)).toEqual(canonical(bruteForce(model))));
    const { oneWay } = runToEnd(load(model)).context;
    halved += model.variables.filter((variable) => oneWay.wantedOf(variable) !== Wanted.Both).length;
  }
  expect(halved).toBeGreaterThan(1000);
});
