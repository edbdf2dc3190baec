import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { folderWith, run, tscumul, TSCUMUL_BIN } from '../support/machine.js';

const solve = (files, ...args) => tscumul(['solve', ...args], { cwd: folderWith(files) });

function start(model, ...flags) {
  const child = spawn(process.execPath, [TSCUMUL_BIN, 'solve', 'm.mzn', ...flags], {
    cwd: folderWith({ 'm.mzn': model }),
  });
  onTestFinished(() => void child.kill());
  return child;
}

/** Solutions come at once, but the proof that 30 is out of reach takes for ever. */
const ENDLESS = `
  array[1..30] of var 0..29: hole;
  constraint forall(i, j in 1..30 where i < j)(hole[i] = 0 \\/ hole[i] != hole[j]);
  var int: placed = sum(h in hole)(h > 0);
  solve :: int_search(hole, input_order, indomain_max) maximize placed;
  output ["placed \\(placed)"];`;

test('prints a model with no output item as the native driver does', async () => {
  const model = `
    enum Colour = {Red, 'Déjà vu'};
    var Colour: c; var opt 1..3: o; var opt Colour: p;
    array[Colour] of var opt 0..2: a;
    array[0..1, 1..2] of var 1..1: grid;
    record(var 2..2: n, var Colour: c): r;
    constraint c != Red /\\ absent(o) /\\ p = Red /\\ a[Red] = 2 /\\ absent(a[c]) /\\ r.c = c;`;
  expect(await solve({ 'm.mzn': model }, 'm.mzn', '-a')).toEqual({
    stdout: [
      "c = 'Déjà vu';",
      'o = <>;',
      'p = Red;',
      "a = [Red: 2, 'Déjà vu': <>];",
      'grid = ',
      '[| 0: 1, 1',
      ' | 1: 1, 1',
      ' |];',
      "r = (c: 'Déjà vu', n: 2);",
      '----------',
      '==========\n',
    ].join('\n'),
    stderr: '',
    status: 0,
  });
});

test('follows includes, and reads data as people save it', async () => {
  const files = {
    'mes modèles/m.mzn': `\uFEFFinclude "parties/déclarations.mzn";\r\noutput ["\\(pick) → \\(x)"];`,
    'mes modèles/parties/déclarations.mzn': `include "../../goal.mzn"; enum Item; int: a; int: b; int: c;
      var Item: pick; var opt 1..a + b + c: x;`,
    'goal.mzn': Buffer.from('% caf\xe9\nconstraint occurs(x); solve maximize deopt(x) + enum2int(pick);', 'latin1'),
    'dätä.dzn': Buffer.from('\uFEFFItem = {Nut, Bolt};\r\na = 1;', 'utf16le'),
    'b.json': '\uFEFF{"b": 20}',
  };
  expect(await solve(files, 'mes modèles/m.mzn', 'dätä.dzn', 'b.json', '-D', 'c = 300')).toEqual({
    stdout: 'Bolt → 321\n----------\n==========\n',
    stderr: '',
    status: 0,
  });
});

test("a compiler error points at the user's own file and line", async () => {
  const cwd = realpathSync(folderWith({ 'm.mzn': 'include "pièce.mzn";', 'pièce.mzn': '\n\nvar 1..n: x;' }));
  const { stdout, stderr, status } = await tscumul(['solve', 'm.mzn'], { cwd });
  expect(stderr).toContain(`${join(cwd, 'pièce.mzn')}:3.8`);
  expect(stderr).toContain("undefined identifier `n'");
  expect([stdout, status]).toEqual(['', 1]);
});

test('a refusal by the solver is a failure', async () => {
  const { stdout, stderr, status } = await solve({ 'm.mzn': 'var 0.0..1.0: share;' }, 'm.mzn');
  expect(stderr).toMatch(/^.*share.*\n$/);
  expect([stdout, status]).toEqual(['=====ERROR=====\n', 1]);
});

test('an error in the output item is a failure', async () => {
  const model = 'var 0..1: x; solve minimize x; output [assert(fix(x) > 0, "too low", "")];';
  expect(await solve({ 'm.mzn': model }, 'm.mzn')).toMatchObject({
    stderr: expect.stringMatching(/too low/),
    status: 1,
  });
});

test.each([
  [['none.mzn'], 'none.mzn: no such file or directory'],
  [['m.mzn', 'd.txt'], "d.txt: a model's name must end in .mzn, and a data file's in .dzn or .json"],
  [['m.mzn', 'd.json'], 'd.json:2: MiniZinc cuts JSON integers to 32 bits; give -2147483649 in a .dzn file or with -D'],
  [['d.dzn'], 'd.dzn: this is data; name a model too'],
  [['m.fzn'], 'm.fzn: this is FlatZinc; solve it with fzn-tscumul'],
])('refuses %s', async (args, message) => {
  const json = '{"s": "9999999999", "f": 9999999999.5, "most": 2147483647,\n"t": [-2147483649]}';
  const files = { 'm.mzn': '', 'd.json': json, 'd.txt': '', 'd.dzn': '', 'm.fzn': '' };
  expect(await solve(files, ...args)).toEqual({ stdout: '', stderr: `${message}\n`, status: 1 });
});

test.skipIf(!existsSync('/dev/full'))('a full disk gets one line', async () => {
  const args = ['-c', '"$0" "$1" solve m.mzn -t 1 > /dev/full', process.execPath, TSCUMUL_BIN];
  const { stderr, status } = await run('sh', args, { cwd: folderWith({ 'm.mzn': '' }) });
  expect([stderr, status]).toEqual(['<stdout>: no space left on device\n', 1]);
});

test('the time limit ends compilation too', async () => {
  const model = 'int: n = sum(i, j, k in 1..10000 where i + j + k < 0)(1); var 0..n: x;';
  expect(await solve({ 'm.mzn': model }, 'm.mzn', '-t', '300')).toEqual({
    stdout: '=====UNKNOWN=====\n',
    stderr: '',
    status: 0,
  });
});

test.skipIf(process.platform === 'win32')('an interrupt prints the best solution so far', async () => {
  const child = start(ENDLESS, '-v');
  const ended = Promise.all([text(child.stdout), once(child, 'close')]);
  let log = '';
  child.stderr.on('data', (piece) => (log += piece).includes('objective 29') && child.kill('SIGINT'));
  expect(await ended).toEqual(['placed 29\n----------\n', [0, null]]);
});

test('solutions come as they are found, and a closed pipe ends the run quietly', async () => {
  const child = start('array[1..20] of var 0..9: x; output ["\\(x)"];', '-a');
  const ended = Promise.all([text(child.stderr), once(child, 'close')]);
  expect(String(await once(child.stdout, 'data'))).toMatch(/^\[\d(, \d){19}\]\n/);
  child.stdout.destroy();
  expect(await ended).toEqual(['', [0, null]]);
});
