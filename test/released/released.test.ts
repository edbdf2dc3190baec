// The files in 0.1.0/ were made by that release and are never made again: users keep such files, and each later version
// must take them. Only the names of the machine and of its folders were replaced.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readResults, resumeResults } from '../../src/bench/results-file.js';
import { packageRoot } from '../../src/minizinc/package.js';
import { readRegistration } from '../../src/minizinc/registration.js';
import { solverConfig } from '../../src/minizinc/solver-config.js';
import { folderWith, lacks, run, tscumul } from '../support/machine.js';

const released = (...names) => join(packageRoot, 'test/released/0.1.0', ...names);
const textOf = (...names) => readFileSync(released(...names), 'utf8');

const OPTIMA = {
  bakery: 7,
  battery: 6,
  'flexible-job-shop': 14,
  paper: 11,
  staffing: 342,
  stocks: 16,
  tank: 4,
  'varying-capacity': 18,
};

/** MiniZinc 2.6.4 wrote the text, and 2.10 the JSON. */
const FLATZINC = ['text', 'json'].flatMap((folder) =>
  readdirSync(released(folder)).flatMap((name) => (name.includes('.fzn') ? `${folder}/${name}` : [])),
);

function outputsOf(file) {
  if (file.endsWith('.json')) return JSON.parse(textOf(file)).output;
  return [...textOf(file).matchAll(/: (\w+) ?(?:::[^;]*)?:: output_/g)].map(([, name]) => name);
}

test.each(FLATZINC)('%s is solved to its optimum, with every output and no warning', async (file) => {
  const solver = join(packageRoot, 'bin/fzn-tscumul.js');
  const { stdout, stderr, status } = await run(process.execPath, [solver, '-s', released(file)]);
  expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
  expect(stdout).toContain('----------\n==========\n');
  expect(stdout).toContain(`objective=${OPTIMA[/\/([^.]+)/.exec(file)[1]]}\n`);
  expect(stdout.match(/^\w+(?= = )/gm).sort()).toEqual(outputsOf(file).sort());
});

test('results keep every field, and resuming changes no byte', () => {
  const text = textOf('results.jsonl');
  const lines = text.trimEnd().split('\n');
  const file = join(folderWith({ 'r.jsonl': text }), 'r.jsonl');
  expect(readResults(file)).toEqual(lines.map((line) => JSON.parse(line)));
  expect(resumeResults(file)).toHaveLength(8);
  expect(readFileSync(file, 'utf8')).toBe(text);
});

test('results get the scores that the release gave them', async () => {
  const report = (...flags) => tscumul(['bench', 'report', released('results.jsonl'), ...flags]);
  const { stdout, status } = await report();
  expect(stdout).toMatch(/all +tscumul +5 +3 +1 +1 +0.0% +6.98 +0.257\n +Gecode +3 +2 +0 +1 +0.0% +0.19 +0.743\n/);
  expect(stdout).toContain("answered optimal 4, but the suite's best is 3");
  expect(status).toBe(2);
  expect((await report('--whole-seconds')).stdout).toMatch(/all +tscumul .* 0.500\n/);
});

/** The configuration as it stands after this version has been installed over the release. */
function upgraded(folder) {
  const inJson = (path) => JSON.stringify(path).slice(1, -1);
  const text = textOf(folder, 'tscumul.msc')
    .replace('/opt/node/bin/node', inJson(process.execPath))
    .replaceAll('/opt/tscumul', inJson(packageRoot));
  return join(folderWith({ 'tscumul.msc': text }), 'tscumul.msc');
}

test.each([
  ['text', 'fzn'],
  ['json', 'json'],
])('the configuration for %s is known as ours, and all that it offers is still there', (folder, format) => {
  const { id, executable, mznlib, inputType, stdFlags, extraFlags } = readRegistration(upgraded(folder));
  const today = solverConfig(format);
  expect(today).toMatchObject({ id, executable, mznlib, stdFlags: expect.arrayContaining(stdFlags) });
  expect(today.inputType).toBe(inputType);
  expect(today.extraFlags.map(([name]) => name)).toEqual(expect.arrayContaining(extraFlags.map(([name]) => name)));
});

test.skipIf(lacks('minizinc'))('MiniZinc solves a model with that configuration and its flags', async () => {
  const cwd = folderWith();
  const flags = ['-i', '-f', '-s', '-r', '1', '-t', '60000', '-p', '2', '--plot', 'plan.html'];
  const model = join(packageRoot, 'examples/stocks.mzn');
  const { stdout } = await run('minizinc', ['--solver', upgraded('text'), ...flags, model], { cwd });
  expect(stdout).toContain('Finished at 16\n----------\n==========\n');
  expect(readFileSync(join(cwd, 'plan.html'), 'utf8')).toContain('<title>plan');
});
