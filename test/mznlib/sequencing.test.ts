import { describe, expect, test } from 'vitest';
import { MEMORY_FOLDER, runEmbedded } from '../../src/minizinc/embedded/driver.js';
import { toEmbedded } from '../../src/minizinc/embedded/paths.js';
import { portableLibrary } from '../../src/minizinc/package.js';
import { ALL_CONNECTIVES, PRELUDE, problemOf, under } from '../minizinc/random-models.js';
import { compile } from '../support/compile.js';
import { run } from '../support/machine.js';
import { EFFORT } from '../support/verify.js';
import { Arguments, range } from './arguments.js';
import { faultsIn } from './batch.js';
import { COMPILERS, hasInstalled } from './compilers.js';
import { SEQUENCING } from './sequencing-calls.js';

const FILE = 'scheduling_constraints.mzn';
const CONNECTIVES = ['root', 'negated', 'root', ...ALL_CONNECTIVES];

const problems = (first, count) =>
  range(first, count).flatMap((i) =>
    Object.values(SEQUENCING).map((make, k) => {
      const g = new Arguments(1000 * i + k);
      return problemOf(g, [under(g, CONNECTIVES[i % CONNECTIVES.length], make(g))]);
    }),
  );

test.each(COMPILERS)('the %s MiniZinc gives the solutions of brute force', async (_, compileWith) => {
  for (let round = 0; round < EFFORT; round++) {
    const solvable = problems(18 * round, 18).filter(({ assignments }) => assignments.length > 0);
    expect(solvable.length).toBeGreaterThan(30);
    expect(await faultsIn(solvable, [FILE], compileWith)).toEqual([]);
  }
});

async function embeddedGecode(model) {
  let stdout = '';
  await runEmbedded({
    args: ['--solver', 'gecode_presolver', '-I', toEmbedded(portableLibrary), '-a', `${MEMORY_FOLDER}/m.mzn`],
    files: { 'm.mzn': model },
    stdout: (text) => (stdout += text),
    stderr() {},
  });
  return { stdout };
}

const installedGecode = (input) =>
  run('minizinc', ['--solver', 'gecode', '-I', portableLibrary, '-a', '--input-from-stdin'], { input });

// The embedded MiniZinc is slow to start.
test.each([
  ...(EFFORT > 1 || !hasInstalled ? [['embedded', embeddedGecode, EFFORT]] : []),
  ...(hasInstalled ? [['installed', installedGecode, 3 * EFFORT]] : []),
])('the portable library gives them under the Gecode of the %s MiniZinc', async (_, solve, count) => {
  for (const { variables, items, assignments } of problems(9 * count, count)) {
    const shown = variables.map(({ name }) => `\\(${name})`).join(' ');
    const model = `include "${FILE}"; ${PRELUDE} ${items.join('\n')} output ["(${shown})"];`;
    const { stdout } = await solve(model);
    const expected = assignments.map((values) => `(${values.map((value) => value ?? '<>').join(' ')})`);
    expect([...new Set(stdout.match(/^\(.*\)$/gm))].sort(), model).toEqual(expected.sort());
    expect(stdout, model).toMatch(expected.length > 0 ? /^=+$/m : /UNSATISFIABLE/);
  }
});

const ENUMS = `include "${FILE}";
  enum Job = {A, B, C};  enum Colour = {Red, Blue};
  array[Job] of var opt 0..9: s;  var -1..3: d;
  array[Job] of Colour: colour = [Blue, Red, Blue];
  array[Colour, Colour] of int: m = [| 0, 1 | 2, 0 |];`;

test('each call is one constraint, with enums, any index sets and a constant <>', async () => {
  const { flatZinc, warnings } = await compile(`${ENUMS}
    constraint disjunctive_setups(s, [1, 2, 3], colour, m);
    constraint always_in_state([s[A], <>, 4], [1, 2, 3], colour, m);
    constraint always_in_batches(s, [1, 2, 3], [0, 0, 0], array2d(0..0, 0..0, [5]));
    constraint disjunctive_setups([], [], [], m) /\\ always_in_state([], [], [], [||]) /\\ sequence_cost([], [], m) = 0;
    constraint assert(sequence_cost([3, <>, 3, 1], [Blue, Blue, Red, Red], m) = 3, "fixed starts");
    solve minimize sequence_cost(s, colour, m);`);
  const { constraints, arrays } = JSON.parse(flatZinc);
  const native = constraints.filter(({ id }) => id.startsWith('tscumul_'));
  const fixedArguments = ({ id, args }) => [id, args.slice(2, 5).map((arg) => arrays[arg]?.a ?? arg)];
  expect(Object.fromEntries(native.map(fixedArguments))).toEqual({
    tscumul_disjunctive_setups: [
      [1, 2, 3],
      [2, 1, 2],
      [0, 1, 2, 0],
    ],
    tscumul_always_in_state: [
      [1, 2, 3],
      [2, 1, 2],
      [0, 1, 2, 0],
    ],
    tscumul_always_in_batches: [[1, 2, 3], [1, 1, 1], [5]],
    tscumul_sequence_cost: [[2, 1, 2], [0, 1, 2, 0], expect.any(String)],
  });
  expect([native.length, warnings]).toEqual([4, '']);
});

const MISTAKES = [
  [
    'disjunctive_setups(s, [1, 2], colour, m)',
    'disjunctive_setups: start and duration must have the same length, but have 3 and 2.',
  ],
  [
    'not always_in_state(s, [1, 1, 1], [1, 3, 1], m)',
    'always_in_state: the state at position 2 is 3, but transition has rows for 1..2 only.',
  ],
  [
    'always_in_batches(s, [1, 1, 1], colour, [| 0, -1 | 0, 0 |])',
    'always_in_batches: a time must be at least 0, but transition[1, 2] is -1.',
  ],
  [
    'disjunctive_setups(s, [1, d, 1], colour, m)',
    'a duration must be at least 0, but the one at position 2 can be negative.',
  ],
  ['sequence_cost(s, [1, 1], m) > 0', 'sequence_cost: start and family must have the same length, but have 3 and 2.'],
  ['sequence_cost(s, [1, 1, 1], [| 1, 2 |]) > 0', 'sequence_cost: cost must be square'],
];

describe.each(COMPILERS)("the %s MiniZinc names mistakes in the modeller's terms", (name, compileWith) => {
  test.each(name === 'embedded' && EFFORT === 1 ? MISTAKES.slice(1, 2) : MISTAKES)('%s', (constraint, message) =>
    expect(compileWith(`${ENUMS} constraint ${constraint};`)).rejects.toThrow(message),
  );
});
