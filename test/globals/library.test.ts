import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { valueOf } from '../../src/flatzinc/model.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { readModel } from '../../src/flatzinc/read.js';
import { NativeMiniZinc } from '../../src/minizinc/native.js';
import { solverConfig } from '../../src/minizinc/solver-config.js';
import { canonical } from '../support/brute-force.js';
import { solve } from '../support/solve.js';
import { EFFORT } from '../support/verify.js';
import { REDEFINED, REIFIED, STANDARD, VARIABLES } from './library-calls.js';

/** `MINIZINC=/path/to/minizinc npm test` tries another version. */
const minizinc = NativeMiniZinc.find(process.env.MINIZINC);
const folder = mkdtempSync(join(tmpdir(), 'tscumul-library-'));
const config = join(folder, 'tscumul.msc');
writeFileSync(config, JSON.stringify(solverConfig('fzn')));
afterAll(() => rmSync(folder, { recursive: true }));

/** The solutions of a constraint, each as the truth of `holds` and then the values of the variables that it uses. */
function solutionsOf(constraint, ...flags) {
  const used = Object.entries(VARIABLES).filter(([name]) => new RegExp(`\\b${name}\\b`).test(constraint));
  const input = `include "globals.mzn";
    ${used.map(([, [declaration]]) => `${declaration};`).join('\n')}
    var bool: holds;
    array[int] of var int: values = [bool2int(holds)] ++ ${used.map(([, [, values]]) => values).join(' ++ ')};
    array[index_set(values)] of var 0..5: shown;
    constraint shown = values;
    constraint ${constraint};`;
  const args = ['--solver', config, '-c', '--input-from-stdin', '--output-fzn-to-stdout', '--no-output-ozn', ...flags];
  const { stdout, stderr } = spawnSync(minizinc.command, args, { input });
  expect(stderr.toString()).toBe('');
  const model = runToEnd(readModel(stdout, 'compiled'));
  const shown = model.outputs.find(({ name }) => name === 'shown').value;
  return solve(model).solutions.map((solution) => shown.map((scalar) => valueOf(scalar, solution)));
}

/** Reified, the call takes each assignment once, and is true of just those that it has when it must hold. */
function checkReified(call) {
  const plain = solutionsOf(`holds /\\ ${call}`);
  const reified = solutionsOf(`holds <-> (${call})`);
  expect(plain.length).toBeGreaterThan(0);
  expect(canonical(reified.filter(([holds]) => holds))).toEqual(canonical(plain));
  const assignments = new Set(reified.map((values) => values.slice(1).join()));
  const sizes = reified[0].slice(1).map((_, i) => new Set(reified.map((values) => values[i + 1])).size);
  expect([reified.length, assignments.size]).toEqual(Array(2).fill(sizes.reduce((a, b) => a * b)));
  return plain;
}

describe.skipIf(!minizinc && !process.env.CI)('through MiniZinc', () => {
  test.each(REDEFINED)('%s means what it does in the standard library', (call) => {
    expect(canonical(checkReified(call))).toEqual(canonical(solutionsOf(`holds /\\ ${call}`, '-G', 'std')));
  });

  test.each(EFFORT > 1 ? [...REIFIED, ...STANDARD] : REIFIED)('%s can be reified', (call) => void checkReified(call));

  // MiniZinc gets this wrong for a solver whose library declares half-reified builtins.
  test('a condition inside a product with a signed factor keeps its meaning', () =>
    expect(solutionsOf('holds /\\ (p[1] -> (n >= 1) * (r - 2) >= 0)')).toHaveLength(96 - 12));
});
