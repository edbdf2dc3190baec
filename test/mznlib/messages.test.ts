import { expect, test } from 'vitest';
import { MEMORY_FOLDER, runEmbedded, TSCUMUL } from '../../src/minizinc/embedded/driver.js';
import { EFFORT } from '../support/verify.js';
import { COMPILERS } from './compilers.js';

const model = (constraint) => `include "cumul_functions.mzn";
  array[1..2, 1..3] of var 0..3: s;  var bool: b;
  any: f = pulse(s, 1, 2);  any: fixed = step(1, 3);
  constraint ${constraint};`;

const GUESSES = [
  ['min(fixed) > 0', 'min cannot take a cumulative function. For its lowest level'],
  ['not (f <= 2)', 'Write cumul_at_most(f, hi) or cumul_at_least(f, lo) there'],
  ['fixed >= 2 -> b', 'cannot be negated or used as a condition'],
  ['max_weak(f) > 0', 'cumul_at_most(f, peak)'],
  ['min_weak(f) > 0', 'cumul_at_least(f, low)'],
  ['sum(f) > 0', 'add up duration * height'],
  ['product(f) > 0', 'product cannot take a cumulative function'],
  ['count(f, 2) > 0', 'always_in_cumul(f, lo, hi)'],
  ['2 in f', 'always_in_cumul(f, lo, hi)'],
  ['f = f + fixed', 'always_in_cumul(f - g, 0, 0)'],
  ['fixed != fixed', 'always_in_cumul(f - g, 0, 0)'],
  ['2 * s <= 3', 'k * f: expected a cumulative function'],
  [
    'pulse(s, 1, [| 1, 2 | 3, 4 | 5, 6 |]) <= 3',
    'pulse: the arrays must have the same shape, but are 2 by 3 and 3 by 2.',
  ],
  // Were it a Boolean, MiniZinc would turn this into f >= 2.
  ['not (f < 2)', 'type error'],
];

// The embedded MiniZinc is slow to start.
for (const [name, compile] of COMPILERS) {
  test.each(name === 'embedded' && EFFORT === 1 ? GUESSES.slice(0, 2) : GUESSES)(`${name}: %s`, (constraint, message) =>
    expect(compile(model(constraint))).rejects.toThrow(message),
  );
}

test('the parameters of the library have their standard names', async () => {
  let printed = '';
  const succeeded = await runEmbedded({
    args: [...TSCUMUL, '--model-check-only', '--warn-non-authoritative-names', `${MEMORY_FOLDER}/m.mzn`],
    files: { 'm.mzn': 'include "globals.mzn"; include "cumul_vis.mzn";' },
    stdout: (text) => (printed += text),
    stderr: (text) => (printed += text),
  });
  expect([succeeded, printed]).toEqual([true, '']);
});
