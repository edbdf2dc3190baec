// What each rule of the generalized cumulative finds without any search.
import { expect, test } from 'vitest';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { Draft } from '../support/draft.js';

/** The bounds of each variable under a sum of pulses. A pulse is presence, start, duration and height. */
function narrowed(pulses, capacity) {
  const draft = new Draft(0, Infinity);
  const argument = (x) =>
    x === 'maybe' ? draft.variable('bool') : Array.isArray(x) ? draft.variable('int', IntSet.range(...x)) : x;
  const rows = pulses.map((pulse) => pulse.map(argument));
  const nodes = rows.flatMap((_, i) => (i === 0 ? [1] : [1, 5]));
  draft.add('tscumul_at_most', [nodes, ...[0, 1, 2, 3].map((k) => rows.map((row) => row[k])), argument(capacity)]);
  const { engine, context } = runToEnd(load(draft.model()));
  engine.propagate();
  return draft.variables.map((x) =>
    [engine.domains.min(context.varOf(x)), engine.domains.max(context.varOf(x))].join('..'),
  );
}

test.each([
  [
    'overload raises the capacity',
    [
      [true, [0, 1], 4, 3],
      [true, 2, 1, 2],
      [true, [0, 9], 1, -1],
    ],
    [0, 9],
    ['0..1', '0..9', '4..9'],
  ],
  [
    'forbid moves a start both ways',
    [
      [true, 1, 3, 3],
      [true, 9, 2, 3],
      [true, [0, 10], 2, [1, 2]],
    ],
    3,
    ['4..7', '1..2'],
  ],
  [
    'forbid makes a task with no room absent',
    [
      [true, 1, 6, 3],
      ['maybe', [0, 6], 2, 1],
    ],
    3,
    ['0..0', '0..6'],
  ],
  [
    'mandatory places a negative task',
    [
      [true, 4, 2, 5],
      ['maybe', [0, 9], 3, -2],
    ],
    3,
    ['1..1', '3..4'],
  ],
  [
    'height is capped where a task surely executes',
    [
      [true, 2, 1, 2],
      [true, [0, 1], 4, [1, 9]],
    ],
    5,
    ['0..1', '1..3'],
  ],
  [
    'height is capped where a task must execute somewhere',
    [
      [true, 0, 4, 2],
      [true, 4, 4, 1],
      [true, [0, 6], 2, [1, 9]],
    ],
    5,
    ['0..6', '1..4'],
  ],
  [
    'length is capped by the longest free stretch',
    [
      [true, 3, 1, 3],
      [true, 8, 20, 3],
      [true, [0, 6], [1, 9], 1],
    ],
    3,
    ['0..6', '1..4'],
  ],
])('%s', (_, pulses, capacity, expected) => {
  expect(narrowed(pulses, capacity)).toEqual(expected);
});
