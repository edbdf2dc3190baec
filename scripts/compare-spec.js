// Runs the float-free models of libminizinc's tests/spec through tscumul, and compares with what they expect.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { program } from 'commander';
import yaml from 'js-yaml';

const FOLDERS = ['examples', 'unit/globals', 'unit/optional', 'unit/search'];

program
  .argument('<spec>', "the folder tests/spec of MiniZinc's source")
  .option('--minizinc <path>', 'the MiniZinc to compile with', 'minizinc')
  .option('--only <text>', 'run only the models whose path has this text', '')
  .option('--time-limit <ms>', 'for each run', '60000')
  .parse();
const [spec] = program.args;
const options = program.opts();

const setOf = (members) => ({ set: members.toSorted() });
const rangeOf = (min, max) => Array.from({ length: max - min + 1 }, (_, i) => min + i);
const tag = (name, kind, construct) => new yaml.Type(name, { kind, construct });
const SCHEMA = yaml.DEFAULT_SCHEMA.extend([
  tag('!Range', 'scalar', (text) => setOf(rangeOf(...text.split('..').map(Number)))),
  tag('tag:yaml.org,2002:set', 'mapping', (members) => setOf(Object.keys(members ?? {}).map((key) => yaml.load(key)))),
  ...['!SolutionSet', '!Unordered'].map((name) => tag(name, 'sequence', (unordered) => ({ unordered }))),
  tag('!Error', 'mapping', () => ({ status: 'ERROR' })),
  ...['mapping', 'scalar'].map((kind) => new yaml.Type('!', { kind, multi: true, construct: (data) => data ?? {} })),
]);

/** A value of MiniZinc's JSON output, in the form that SCHEMA gives. */
function normal(value) {
  if (Array.isArray(value)) return value.map(normal);
  if (value?.set) return setOf(value.set.flatMap((part) => (Array.isArray(part) ? rangeOf(...part) : normal(part))));
  if (value === null || typeof value !== 'object') return value;
  return 'c' in value || !('e' in value)
    ? Object.fromEntries(
        Object.entries(value).map(([key, field]) => [key.replace('_objective', 'objective'), normal(field)]),
      )
    : value.e;
}

/** An expectation names only the fields that matter. */
function matches(expected, actual) {
  if (expected?.unordered) {
    const { unordered } = expected;
    return (
      unordered.every((one) => actual.some((other) => matches(one, other))) &&
      actual.every((other) => unordered.some((one) => matches(one, other)))
    );
  }
  if (expected === null || typeof expected !== 'object' || expected.set) return isDeepStrictEqual(expected, actual);
  if (Array.isArray(expected) && expected.length !== actual?.length) return false;
  return Object.entries(expected).every(([key, field]) => matches(field, actual?.[key]));
}

function run(files, flags) {
  const args = ['--solver', 'tscumul', '--json-stream', '--output-mode', 'json', '--output-objective'];
  const { stdout, stderr } = spawnSync(options.minizinc, [...args, '-t', options.timeLimit, ...flags, ...files], {
    env: { ...process.env, MZN_SOLVER_PATH: scratch },
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  const messages = stdout.split(/^(?=\{"type")/m).flatMap((text) => (text.startsWith('{') ? JSON.parse(text) : []));
  const ofType = (type) => messages.filter((message) => message.type === type);
  const outputs = ofType('solution').map(({ output }) => output);
  const status = ofType('error').length > 0 ? 'ERROR' : (ofType('status')[0]?.status ?? 'SATISFIED');
  const solutions = outputs.map(({ json, raw }) => ({ ...normal(json), _output_item: json?._output ?? raw }));
  return { status, solutions, last: outputs.at(-1)?.json, log: ofType('error')[0]?.message ?? stderr.trim() };
}

/** Whether the model still holds with the solution as data, under the standard library in place of ours. */
function isValid(files, { _objective, _output, ...solution }) {
  const data = join(scratch, 'solution.json');
  writeFileSync(data, JSON.stringify(solution));
  const { last } = run([...files, data], ['-G', 'std', '--allow-multiple-assignments']);
  return last !== undefined && last._objective === _objective;
}

function judge(file, test) {
  const files = [file, ...(test.extra_files ?? []).map((name) => join(dirname(file), name))];
  const { all_solutions: isAll, '-G': library } = test.options ?? {};
  const { status, solutions, last, log } = run(files, [
    '--output-output-item',
    ...(isAll ? ['-a'] : []),
    ...(library ? ['-G', library] : []),
  ]);
  if (status === 'ERROR' && /float/.test(log)) return ['has floats'];
  const expected = [test.expected ?? {}].flat().filter((result) => (result.status ?? status) === status);
  if (expected.some(({ solution }) => !solution || matches(solution, isAll ? solutions : solutions.at(-1)))) {
    if (status !== 'ERROR' || expected.some((result) => result.status)) return ['as expected'];
  }
  // A test that wants one solution lists only those that some solvers happened to give.
  const isAsGood = ({ solution }) => (solution.objective ?? last._objective) === last._objective;
  const isFinished = last && (last._objective === undefined || status === 'OPTIMAL_SOLUTION');
  if (!isAll && isFinished && expected.some(isAsGood) && isValid(files, last)) return ['another valid solution', ''];
  return ['FAILED', `${status}, ${solutions.length} solutions ${log.split('\n')[0]}`];
}

function testsOf(file) {
  const header = /\/\*\*\*\r?\n(.*?)\*\*\*\//s.exec(readFileSync(file, 'utf8'))?.[1] ?? '';
  return yaml
    .loadAll(header, null, { schema: SCHEMA, json: true })
    .filter((test) => test && (test.type ?? 'solve') === 'solve');
}

const scratch = mkdtempSync(join(tmpdir(), 'tscumul-spec-'));
try {
  const tscumul = fileURLToPath(new URL('../bin/tscumul.js', import.meta.url));
  const install = spawnSync(process.execPath, [tscumul, 'install', '--dir', scratch, '--minizinc', options.minizinc]);
  if (install.status !== 0) throw new Error(install.stderr.toString().trim());
  const models = FOLDERS.flatMap((folder) =>
    readdirSync(join(spec, folder), { recursive: true }).map((name) => join(folder, name)),
  );
  const counts = new Map();
  for (const model of models.filter((name) => name.endsWith('.mzn') && name.includes(options.only)).sort()) {
    for (const test of testsOf(join(spec, model))) {
      const [verdict, detail] = judge(join(spec, model), test);
      counts.set(verdict, (counts.get(verdict) ?? 0) + 1);
      if (detail !== undefined) console.log(`${model}: ${verdict} ${detail}`.trim());
    }
  }
  console.log([...counts].map(([verdict, count]) => `${count} ${verdict}`).join(', '));
  process.exitCode = Number(counts.has('FAILED'));
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true });
}
