import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readResults } from '../../src/bench/results-file.js';
import { folderWith, lacks, writeFiles } from '../support/machine.js';

const program = resolve('bin/tscumul.js');

/** Every instance has the optimum x = 2, y = 5. */
const suite = {
  'm.mzn': 'int: total; var 0..9: x; var 0..5: y; constraint x + y >= total; solve minimize x;',
  'a.dzn': 'total = 7;',
  'b.dzn': 'total = 7;',
  'c.json': '{"total": 7}',
  'one.csv': 'problem,model,data_file\np,m.mzn,a.dzn\n',
  'three.csv': 'problem,model,data_file,status,best\np,m.mzn,a.dzn,optimal,2\np,m.mzn,b.dzn\nq,m.mzn,c.json\n',
};
const solution = (x) => `printf 'x = ${x};\\ny = 5;\\n----------\\n'`;
const proof = 'echo ==========';

/** A folder with the suite, and a solver for each of the shell scripts. */
function setUp(mocks = {}) {
  const folder = folderWith(suite);
  for (const [name, script] of Object.entries(mocks)) {
    const executable = join(folder, `${name}.sh`);
    const configuration = { id: `org.example.${name}`, name, version: '1.0', executable, stdFlags: ['-a', '-f', '-t'] };
    writeFiles(folder, { [`${name}.sh`]: `#!/bin/sh\n${script}\n`, [`${name}.msc`]: JSON.stringify(configuration) });
  }
  const env = { ...process.env, MZN_SOLVER_PATH: folder, TMPDIR: folder, SLURM_ARRAY_TASK_ID: '' };
  const argv = (line) => [program, 'bench', ...line.split(' ')];
  return {
    path: (name) => join(folder, name),
    text: (name) => readFileSync(join(folder, name), 'utf8'),
    results: (name = 'bench-results.jsonl') => readResults(join(folder, name)),
    bench: (line, more = {}) =>
      spawnSync(process.execPath, argv(line), { cwd: folder, env: { ...env, ...more }, encoding: 'utf8' }),
    start: (line) => spawn(process.execPath, argv(line), { cwd: folder, env, stdio: 'ignore' }),
  };
}

const eventually = (check) => vi.waitFor(check, { timeout: 60_000 });

/** A killed process that nobody has reaped yet still answers to its id, so its state decides. */
function isRunning(pid) {
  const { stdout, error } = spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' });
  if (error) throw error;
  return /^\s*[^Z\s]/.test(stdout);
}

describe.skipIf(lacks('minizinc') || process.platform === 'win32')('tscumul bench', () => {
  test('races solvers, records each run and reports', () => {
    const { bench, results, text } = setUp({ weak: `${solution(6)}; ${solution(3)}` });
    const { stdout, stderr, status } = bench(
      'three.csv --solver gecode --solver weak -f -r 5 -t 1m --rows --html r.html',
    );
    expect(status).toBe(0);
    expect(stderr).toContain('weak does not take -r');
    expect(stderr).toMatch(/\[6\/6\] c.json, weak, seed 5: 3 in [\d.]+ s, verified/);
    expect(stdout).toMatch(/all +Gecode +3 +3 +0 +0.0% +[\d.]+ +1.000\n +weak +3 +0 +0 +50.0% +[\d.]+ +0.000/);
    expect(text('r.html')).toContain('<title>Benchmark of Gecode and weak</title>');
    expect(results()[1]).toMatchObject({
      version: 1,
      instance: 'a.dzn',
      solver: { id: 'org.example.weak', version: '1.0' },
      flags: ['--solver', 'weak', '--time-limit', '60000', '-f'],
      goal: 'minimize',
      status: 'feasible',
      trace: [6, 3].map((objective) => [expect.any(Number), objective]),
      known: { status: 'optimal', best: 2 },
      machine: { cores: expect.any(Number) },
      minizinc: expect.stringMatching(/^\d+\.\d+/),
    });
  });

  test.each(['SIGKILL', 'SIGINT'])('ended midway by %s, resumes and repeats nothing', async (signal) => {
    const script = `echo >> calls
      if [ $(wc -l < calls) = 2 ]; then echo $$ > pid; mv pid waiting; while [ -e waiting ]; do sleep 0.05; done; fi
      ${solution(2)}; ${proof}`;
    const { bench, start, results, path, text } = setUp({ slow: script });
    const command = 'three.csv --solver slow -t 2m';
    const child = start(command);
    await eventually(() => expect(existsSync(path('waiting'))).toBe(true));
    const solver = text('waiting').trim();
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual(signal === 'SIGINT' ? [130, null] : [null, signal]);
    // Nothing can clean up after SIGKILL, so there the test releases the solver.
    if (signal === 'SIGKILL') rmSync(path('waiting'));
    await eventually(() => expect(isRunning(solver)).toBe(false));

    const before = text('bench-results.jsonl');
    expect(results().map(({ instance }) => instance)).toEqual(['a.dzn']);
    appendFileSync(path('bench-results.jsonl'), before.slice(0, 60));
    expect(bench(command).stderr).toContain('has 1 of 3 runs');
    expect(bench(command).stderr).toContain('has 3 of 3 runs');
    expect(text('bench-results.jsonl').startsWith(before)).toBe(true);
    expect(results().map(({ instance, status }) => `${instance} ${status}`)).toEqual(
      ['a.dzn', 'b.dzn', 'c.json'].map((instance) => `${instance} optimal`),
    );
    expect(text('calls')).toBe('\n'.repeat(4));
  });

  test('records a hang, and kills all that the solver started', async () => {
    // Once the solver has closed its output, MiniZinc waits for it without a limit.
    const script = `trap '' INT TERM; ${solution(4)}; exec >&- 2>&-; sleep 100 & echo $$ $! > pids; wait`;
    const { bench, results, text } = setUp({ stuck: script });
    bench('one.csv --solver stuck -t 2s');
    expect(results()).toMatchObject([
      { objective: 4, failure: { kind: 'hang' }, verification: { outcome: 'verified' } },
    ]);
    await eventually(() => expect(text('pids').trim().split(' ').map(isRunning)).toEqual([false, false]));
  });

  test('gives other solvers the portable library', () => {
    const { bench, path, results } = setUp();
    const stock = 'include "cumul_functions.mzn"; constraint cumul_at_most(pulse([0, x], [3, 1], [1, 1]), 1);';
    appendFileSync(path('m.mzn'), stock);
    bench('one.csv --solver gecode');
    expect(results()).toMatchObject([{ status: 'optimal', objective: 3 }]);
  });

  test('records a crash and a compiler error, and goes on', () => {
    const { bench, results, path } = setUp({ crash: `${solution(4)}; echo out of luck >&2; kill -SEGV $$` });
    writeFiles(path('.'), { 'b.dzn': 'total = "seven";' });
    expect(bench('three.csv --solver crash').stdout).toMatch(/a.dzn and 1 more +crash +error: out of luck/);
    expect(results()).toMatchObject([
      { status: 'feasible', objective: 4, failure: { kind: 'error' } },
      { status: 'unknown', failure: { message: expect.stringMatching(/^\w.(dzn|mzn):1: type error/) } },
      { instance: 'c.json' },
    ]);
  });

  test('flags false solutions and false proofs', () => {
    const mocks = { cheat: solution(1), hasty: `${solution(3)}; ${proof}`, gloomy: 'echo =====UNSATISFIABLE=====' };
    const { bench, results } = setUp(mocks);
    const { stdout, status } = bench('one.csv --solver cheat --solver hasty --solver gloomy.msc --solver gecode');
    expect(stdout).toMatch(/cheat +answered 1, but the solution was rejected by the compiler/);
    expect(stdout).toMatch(/hasty +answered optimal 3, but Gecode answered optimal 2/);
    expect(stdout).toMatch(/gloomy +answered infeasible, but hasty answered optimal 3/);
    expect(results()[0].solution).toContain('x = 1;');
    expect(status).toBe(2);
  });

  test('spreads over shards, and merges them in the report', () => {
    const { bench, results } = setUp();
    const slurm = {
      SLURM_ARRAY_TASK_ID: '1',
      SLURM_ARRAY_TASK_MIN: '0',
      SLURM_ARRAY_TASK_MAX: '1',
      SLURM_ARRAY_TASK_COUNT: '2',
    };
    bench('three.csv --solver gecode --results out/r.jsonl --shard 1/2', slurm);
    bench('three.csv --solver gecode --results out/r.jsonl', slurm);
    expect(results('out/r.2-of-2.jsonl').map(({ instance }) => instance)).toEqual(['b.dzn']);
    expect(bench('report out/r.1-of-2.jsonl out/r.2-of-2.jsonl').stdout).toMatch(/all +Gecode +3 +3 /);
  });

  test.each([
    ['one.csv --solver nobody', '--solver nobody: MiniZinc knows no such solver'],
    ['one.csv --solver gecode --solver org.gecode.gecode', 'is given twice'],
    ['one.csv --solver gecode --minizinc lost', 'lost: not a MiniZinc program'],
    ['one.csv --solver gecode -t soon', 'Expected milliseconds'],
    ['one.csv --solver gecode --shard 0/2', 'Expected I/N'],
    ['one.csv --solver gecode --results three.csv', 'three.csv:1: not a benchmark result'],
    ['one.csv --solver gecode --html one.csv', 'one.csv: --html would overwrite'],
    ['report lost.jsonl', 'lost.jsonl: no such file'],
  ])('refuses %s in one line', (line, message) => {
    const { stderr, status } = setUp().bench(line);
    expect(stderr.trim().split('\n')).toEqual([expect.stringContaining(message)]);
    expect(status).toBe(1);
  });
});
