import { describe, expect, test } from 'vitest';
import { MEMORY_FOLDER, runEmbedded } from '../../src/minizinc/embedded/driver.js';
import { compile } from '../support/compile.js';
import { toEmbedded } from '../../src/minizinc/embedded/paths.js';
import { portableLibrary } from '../../src/minizinc/package.js';
import { ALL_CONNECTIVES, randomModel, solutionsIn } from './random-models.js';
import { folderWith, lacks, registeredMiniZinc, run, tscumul } from '../support/machine.js';

/** Multiplies the samples, for a longer run. */
const SAMPLES = Number(process.env.TSCUMUL_SAMPLES ?? 1);
const INCLUDE = 'include "cumul_functions.mzn";\n';

async function embedded(solver, model) {
  const output = { stdout: '', stderr: '' };
  await runEmbedded({
    args: ['--solver', solver, '-I', toEmbedded(portableLibrary), '-a', `${MEMORY_FOLDER}/model.mzn`],
    files: { 'model.mzn': model },
    stdout: (text) => (output.stdout += text),
    stderr: (text) => (output.stderr += text),
  });
  return output;
}

const installedGecode = (args, input) =>
  run('minizinc', ['--solver', 'gecode', '-I', portableLibrary, ...args, '--input-from-stdin'], { input });

async function installedTscumul() {
  const minizinc = await registeredMiniZinc();
  return (model) => minizinc(['-a', '--input-from-stdin'], { input: model });
}

function agreesWithBruteForce(name, count, connectives, prepare) {
  test(name, { timeout: 120_000 * SAMPLES }, async () => {
    const solve = await prepare();
    // Each test has models of its own.
    const first = 1000 * [...name].reduce((sum, letter) => sum + letter.charCodeAt(0), count);
    for (let seed = first; seed < first + count * SAMPLES; seed++) {
      const { text, solutions } = randomModel(seed, connectives);
      const { stdout, stderr } = await solve(text);
      expect(solutionsIn(stdout), `${text}\n${stderr}`).toEqual(solutions);
      // Debian's Gecode library causes a warning of its own.
      expect(stderr, text).not.toMatch(/^Warning: (?!model inconsistency|included file "count.mzn")/m);
    }
  });
}

describe('the embedded MiniZinc gives the solutions of the definition', () => {
  const solve = () => (model) => tscumul(['solve', '-a', 'm.mzn'], { cwd: folderWith({ 'm.mzn': model }) });
  agreesWithBruteForce('natively', 1, ['root'], solve);
  agreesWithBruteForce('negated', 1, ['negated'], solve);
  agreesWithBruteForce('under Gecode', 2, ALL_CONNECTIVES, () => (model) => embedded('gecode_presolver', model));
  agreesWithBruteForce('under Chuffed', 2, ALL_CONNECTIVES, () => (model) => embedded('chuffed', model));

  test('where half-reification would add solutions', async () => {
    const model = `${INCLUDE} var 0..2: a; var 0..2: b;
      constraint cumul_at_most(pulse(a, 2, 1) + pulse(b, 2, 1), 1);
      output ["(\\(a) \\(b))"];`;
    expect(solutionsIn((await embedded('chuffed', model)).stdout)).toEqual(['(0 2)', '(2 0)']);
  });
});

describe.skipIf(lacks('minizinc'))('an installed MiniZinc gives the solutions of the definition', () => {
  agreesWithBruteForce('natively', 6, ['root'], installedTscumul);
  agreesWithBruteForce('under connectives', 6, ALL_CONNECTIVES, installedTscumul);
  agreesWithBruteForce('under Gecode', 12, ALL_CONNECTIVES, () => (model) => installedGecode(['-a'], model));

  test('where the compiler finds late that an implied constraint always holds', async () => {
    const model = `${INCLUDE} var bool: b; var opt 2..2: s; var 1..1: h; var -3..-3: lo; var 0..1: hi;
      constraint b -> always_in_cumul(-step_at_start(s, h), lo, hi);
      output ["(\\(b))"];`;
    expect(solutionsIn((await installedGecode(['-a'], model)).stdout)).toEqual(['(false)', '(true)']);
  });
});

test('each form sends its tree to the solver in one constraint', async () => {
  const { flatZinc, warnings } = await compile(`${INCLUDE}
    var 0..9: a; var opt 0..9: b; var 0..9: c;
    enum Task = {X, Y};
    array[Task] of int: height = [4, 5];
    any: f = step_at_start(a, 2) - (pulse(b, 3, 1) + step_at_end(c, 2, 1));
    constraint always_in_cumul(f, 0, 2);
    constraint cumul_at_most(-step([7, 8], height) + pulse([], [], []), c);
    constraint cumul_at_least(step(1, 6) - step(2, 3), a);
    constraint always_in_cumul(pulse(<>, 1, 2), a, 4, 0, c);`);
  const { constraints, arrays } = JSON.parse(flatZinc);
  const native = constraints.filter(({ id }) => id.startsWith('tscumul_'));
  const some = expect.stringMatching(/^X_INTRODUCED/);
  expect(Object.fromEntries(native.map(({ id, args }) => [id, args.map((arg) => arrays[arg]?.a ?? arg)]))).toEqual({
    tscumul_always_in: [[2, 1, 3, 5, 6], [true, some, true], ['a', some, 'c'], [0, 3, 2], [2, 1, 1], 0, 2],
    tscumul_at_most: [[4, 4, 5, 7, 8, 5], [true, true], [7, 8], [0, 0], [4, 5], 'c'],
    tscumul_at_least: [[4, 4, 6], [true, true], [1, 2], [0, 0], [6, 3], 'a'],
    tscumul_always_in_during: [[1], [false], [0], [1], [2], true, 'a', 4, 0, 'c'],
  });
  expect(warnings).toBe('');
});

test.skipIf(lacks('minizinc'))('the size of the decomposition does not depend on the horizon', async () => {
  const size = async (horizon) => {
    const model = `${INCLUDE} array[1..4] of var 0..${horizon}: s;
      constraint always_in_cumul(pulse(s, [2, 3, 4, 5], [1, 2, 3, 4]) - step_at_start(s[1], 2), -1, 4);`;
    return (await installedGecode(['-c', '-O-', '--output-fzn-to-stdout'], model)).stdout.split('\n').length;
  };
  const small = await size(100);
  expect(small).toBeGreaterThan(20);
  expect(await size(100_000_000)).toBe(small);
});

describe("mistakes get a message in the modeller's terms", () => {
  const model = (constraint) => `${INCLUDE} var 0..3: x; var -1..3: d; constraint ${constraint};`;
  const MISTAKES = [
    ['not cumul_at_most(pulse(x, -1, 1), 1)', 'pulse: a duration must be at least 0, but the duration is -1.'],
    ['cumul_at_most(step(1, 1) + 3, 1)', 'f + g: expected a cumulative function'],
    ['cumul_at_most(step([1], [x, x]), 1)', 'step: the arrays must have the same length, but have lengths 1 and 2.'],
    ['cumul_at_most(pulse([x], [1, 1], [1]), 1)', 'pulse: the arrays must have the same length'],
    ['cumul_at_most(step_at_end([x, x], [1, d], [1, 1]), 1)', 'but duration number 2 can be negative.'],
    ['always_in_cumul(step(0, 1), x, d, 0, 1)', 'always_in_cumul: a duration must be at least 0'],
    ['always_in_cumul([| 1, 1, x, 2, 3 |], 0, 1)', 'always_in_cumul: expected a cumulative function'],
    ['cumul_at_least(x, 0)', 'cumul_at_least: expected a cumulative function'],
    ['cumul_at_most([x, x], 0)', 'cumul_at_most: expected a cumulative function'],
    ['cumul_at_most(step(0, x) - [| 1, 2 |], 0)', 'f - g: expected a cumulative function'],
  ];

  test.each(MISTAKES.slice(0, 2))('embedded: %s', (constraint, message) =>
    expect(compile(model(constraint))).rejects.toThrow(message),
  );
  test.skipIf(lacks('minizinc')).each(MISTAKES)('installed: %s', async (constraint, message) => {
    const { stderr, status } = await installedGecode([], model(constraint));
    expect(stderr).toContain(message);
    expect(status).toBe(1);
  });
});
