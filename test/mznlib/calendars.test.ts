import { describe, expect, test } from 'vitest';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { readModel } from '../../src/flatzinc/read.js';
import { MEMORY_FOLDER, runEmbedded } from '../../src/minizinc/embedded/driver.js';
import { toEmbedded } from '../../src/minizinc/embedded/paths.js';
import { portableLibrary } from '../../src/minizinc/package.js';
import { ALL_CONNECTIVES, PRELUDE, problemOf, solutionsIn, under } from '../minizinc/random-models.js';
import { run } from '../support/machine.js';
import { EFFORT } from '../support/verify.js';
import { Arguments, range } from './arguments.js';
import { faultsIn } from './batch.js';
import { CALENDARS } from './calendar-calls.js';
import { COMPILERS, hasInstalled } from './compilers.js';

const INCLUDE = 'include "scheduling_constraints.mzn";';
const CONNECTIVES = ['root', 'root', 'root', ...ALL_CONNECTIVES];

/** Some problems of each form. */
const problemsFrom = (first, count) =>
  Object.values(CALENDARS).flatMap((make, k) =>
    range(first, count).map((i) => {
      const g = new Arguments(1000 * i + k);
      return problemOf(g, [under(g, CONNECTIVES[i % CONNECTIVES.length], make(g))]);
    }),
  );

describe.each(COMPILERS)('the %s MiniZinc', (name, compile) => {
  test('gives the solutions of brute force', async () => {
    for (let round = 0; round < EFFORT; round++) {
      const solvable = problemsFrom(27 * round, 27).filter(({ assignments }) => assignments.length > 0);
      expect(solvable.length).toBeGreaterThan(54);
      expect(await faultsIn(solvable, ['scheduling_constraints.mzn'], compile)).toEqual([]);
    }
  });

  test('writes one constraint for each call, and a calendar or a function once', async () => {
    const { flatZinc } = await compile(`${INCLUDE}
      array[1..20] of var 0..1000000: s;  array[1..20] of var 1..900: d;
      set of int: open = array_union(day in 0..9)(1440 * day..1440 * day + 600);
      any: tariff = step([60 * h | h in 0..23], [if h mod 2 = 0 then 3 else -2 endif | h in 0..23]);
      constraint forall(i in 1..20)(across_calendar(s[i], d[i], i, open));
      constraint forall(i in 1..20)(within_calendar(s[i], cumul_level(tariff, s[i]), open));
      solve minimize sum(i in 1..20)(cumul_integral(tariff, s[i], d[i]));`);
    const { constraints } = runToEnd(readModel(Buffer.from(flatZinc), 'compiled'));
    expect(constraints).toHaveLength(4 * 20 + 1);
    const arrays = new Set(constraints.flatMap(({ args }) => args.filter(Array.isArray)));
    expect(arrays.size).toBeLessThanOrEqual(1 + 5 + 2);
  });

  const MISTAKES = [
    ['within_calendar(s, s - 1, 0..9)', 'within_calendar: a duration must be at least 0, but the duration can be'],
    ['cumul_level(s, 3) > 0', 'cumul_level: expected a cumulative function'],
    ['across_calendar(s, -2, 1, 0..9)', 'across_calendar: a duration must be at least 0, but the duration is -2.'],
    ['across_calendar(s, 2, -1, 0..9)', 'across_calendar: the work must be at least 0'],
    ['cumul_integral([1, 2], s, 3) > 0', 'cumul_integral: expected a cumulative function'],
    ['cumul_integral(step(1, 2), s, -1) > 0', 'cumul_integral: a duration must be at least 0'],
  ];
  // The embedded MiniZinc is slow to start.
  test.each(name === 'embedded' && EFFORT === 1 ? MISTAKES.slice(0, 1) : MISTAKES)('refuses %s', (call, message) =>
    expect(compile(`${INCLUDE} var 0..9: s; constraint ${call};`)).rejects.toThrow(message),
  );
});

async function embeddedGecode(model) {
  let stdout = '';
  const collect = (text) => (stdout += text);
  const args = ['--solver', 'gecode_presolver', '-I', toEmbedded(portableLibrary), '-a', `${MEMORY_FOLDER}/m.mzn`];
  await runEmbedded({ args, files: { 'm.mzn': model }, stdout: collect, stderr: collect });
  return stdout;
}

async function installedGecode(input) {
  const args = ['--solver', 'gecode', '-I', portableLibrary, '-a', '--input-from-stdin'];
  const { stdout, stderr } = await run('minizinc', args, { input });
  return stdout + stderr;
}

const GECODES = [
  ...(EFFORT > 1 || !hasInstalled ? [['embedded', embeddedGecode, Math.ceil(EFFORT / 2)]] : []),
  ...(hasInstalled ? [['installed', installedGecode, 4 * EFFORT]] : []),
];

test.each(GECODES)('the portable library gives them under the %s Gecode', async (_, solve, count) => {
  for (const { variables, items, assignments } of problemsFrom(1002, count)) {
    const output = `output ["(${variables.map(({ name }) => `\\(${name})`).join(' ')})"];`;
    const model = [INCLUDE, PRELUDE, ...items, output].join('\n');
    const printed = await solve(model);
    const expected = assignments.map((values) => `(${values.map((value) => value ?? '<>').join(' ')})`);
    expect(solutionsIn(printed), `${model}\n${printed}`).toEqual(expected.sort());
  }
});
