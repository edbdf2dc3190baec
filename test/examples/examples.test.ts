import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { packageRoot } from '../../src/minizinc/package.js';
import { SOLVER_ID } from '../../src/minizinc/solver-config.js';
import { lacks, registeredMiniZinc, tscumul } from '../support/machine.js';

const cwd = join(packageRoot, 'examples');

/** Chuffed or Gecode proves the same optima with the portable library. */
const EXAMPLES = [
  ['bakery.mzn', 7, /^start = \[mix: /],
  ['battery.mzn', 6, /^Peak: 6 kW$/m],
  ['changeovers.mzn', 53, /^Finished at 17 with 2 litres$/m],
  ['charging.mzn', 9330, /^Bill: 9330 cents$/m],
  ['flexible-job-shop.mzn', 14, /^Finished at 14$/m],
  ['oven.mzn', 27, /^Finished at 27$/m],
  ['paper.mzn', 11, /^A starts at 4, B at 4, C at 2$/m],
  ['shifts.mzn', 156, /^Finished on Wed 12:00$/m],
  ['staffing.mzn', 342, /^Pay: 342$/m],
  ['stocks.mzn', 16, /^Finished at 16$/m],
  ['tank.mzn', 4, /^Batches: 4$/m],
  ['varying-capacity.mzn', 18, /^Finished on day 18$/m],
];

function expectOptimum({ status, stdout, stderr }, optimum, line) {
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout.replace(/^%.*\n/gm, '')).toMatch(line);
  expect(stdout).toContain('==========\n');
  expect(stdout).toContain(`objective=${optimum}\n`);
}

test.for(EXAMPLES)('tscumul solve proves the optimum of %s', async ([file, optimum, line]) => {
  expectOptimum(await tscumul(['solve', '-s', file], { cwd }), optimum, line);
});

test.skipIf(lacks('minizinc'))('so does the installed MiniZinc', async () => {
  const minizinc = await registeredMiniZinc();
  for (const [file, optimum, line] of EXAMPLES) expectOptimum(await minizinc(['-s', file], { cwd }), optimum, line);
});

test("every example is tested, and is in the IDE's project", () => {
  const models = readdirSync(cwd).filter((name) => name.endsWith('.mzn'));
  expect(EXAMPLES.map(([file]) => file)).toEqual(models);
  const project = JSON.parse(readFileSync(join(cwd, 'examples.mzp'), 'utf8'));
  expect(project).toMatchObject({ projectFiles: models, selectedBuiltinConfigId: SOLVER_ID });
});
