import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readResults } from '../../src/bench/results-file.js';
import { readPlainText } from '../../src/minizinc/plain-text.js';
import { folderWith, lacks, tscumul } from '../support/machine.js';

const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

/** With n = 3, the optimum is 15. Each comment would swallow its file if CR did not end it. */
const MODEL = {
  'plan/M.MZN': '% A plan\rinclude "../parts/limit.mzn";\rsolve maximize x;\r\x1a',
  'parts/limit.mzn': utf16('% Limits\rint: n; enum Job; array[Job] of int: d;\rvar 0..n + sum(d): x;'),
};
const DZN = '% Data\rn\u00A0= 3; Job = {cut, sew}; d = [5, 7];';
const JSON_TEXT = '{"n": "3", "Job": ["cut", "sew"], "d": [5.0, 7]}';
const DATA = {
  'marked.dzn': `\uFEFF${DZN}`,
  'WIDE.DZN': utf16(DZN),
  'TYPED.JSON': utf16(JSON_TEXT),
  'half.json': JSON_TEXT.replace('7', '\n7.5'),
};

const solve = (files, ...args) => tscumul(['solve', ...args], { cwd: folderWith({ ...MODEL, ...DATA, ...files }) });

test('a no-break space is a space, except in quotes', () => {
  const quoted = `s = "a\u00A0b" ++ show('c\u00A0d') ++ "\\(f("e\u00A0f"))";`;
  expect(readPlainText(join(folderWith({ 'd.dzn': `n\u00A0=\u202F1;${quoted}` }), 'd.dzn'))).toBe(`n = 1;${quoted}`);
});

test('tscumul solve takes them', async () => {
  const more = { 'K.MZN': 'int: k; constraint x >= k;', 'K.DZN': utf16('% More\rk = 1;') };
  expect(await solve(more, 'plan/M.MZN', 'TYPED.JSON', 'K.MZN', 'K.DZN')).toEqual({
    stdout: 'x = 15;\n----------\n==========\n',
    stderr: '',
    status: 0,
  });
});

test('tscumul solve names the file and key of a value that does not fit', async () => {
  expect(await solve({}, 'plan/M.MZN', 'half.json')).toEqual({
    stdout: '',
    stderr: 'half.json:2: d[2] must be an integer, not 7.5\n',
    status: 1,
  });
});

test("a compiler's message has the file's own name", async () => {
  const { stderr, status } = await solve({ 'BAD.MZN': '%\r%\rvar 1..n: x;' }, 'BAD.MZN');
  expect(stderr).toContain('BAD.MZN:3.8');
  expect(status).toBe(1);
});

test.skipIf(lacks('minizinc'))('tscumul bench scores them, and reports what it cannot read as an error', async () => {
  const rows = Object.keys(DATA).map((data) => `p,plan/M.MZN,${data}\n`);
  const cwd = folderWith({ ...MODEL, ...DATA, 'suite.csv': `problem,model,data_file\n${rows.join('')}` });
  const { stdout } = await tscumul(['bench', 'suite.csv', '--solver', 'gecode', '-t', '1m'], { cwd });
  const solved = { status: 'optimal', objective: 15, verification: { outcome: 'verified' } };
  expect(readResults(join(cwd, 'bench-results.jsonl'))).toMatchObject([
    solved,
    solved,
    solved,
    { failure: { kind: 'error', message: expect.stringContaining('half.json:2: d[2] must be an integer') } },
  ]);
  expect(stdout).toMatch(/closed +no answer +error .*\np +Gecode +4 +3 +0 +1 /);
  expect(readFileSync(join(cwd, 'WIDE.DZN'))).toEqual(DATA['WIDE.DZN']);
});
