import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { formatSolution, formatStatistics, STATUS_LINE } from '../../src/flatzinc/output.js';
import { folderWith, lacks } from '../support/machine.js';
import { read } from './samples.js';

test('a solution has every output in the shape that its declaration asks for', () => {
  const model = read(`var int: x :: output_var; var bool: b :: output_var; var set of 1..9: s :: output_var;
    var int: hidden;
    array [1..2] of var int: flat :: output_array([1..2]) = [x, 0];
    array [1..2] of var int: shifted :: output_array([-1..0]) = [hidden, 1];
    array [1..2] of var bool: grid :: output_array([0..1, 3..3]) = [b, false];
    array [1..0] of var int: none :: output_array([1..0]) = [];
    array [1..0] of var int: no_rows :: output_array([{}, 1..2]) = [];
    array [1..4] of var set of int: sets :: output_array([1..4]) = [{}, {2}, -3..-1, {0} union 2..2000000000];
    solve satisfy;`);
  expect(formatSolution(model, [-9007199254740991, true, IntSet.of([1, 2, 7]), 1e15])).toBe(`x = -9007199254740991;
b = true;
s = {1, 2, 7};
flat = [-9007199254740991, 0];
shifted = array1d(-1..0, [1000000000000000, 1]);
grid = array2d(0..1, 3..3, [true, false]);
none = [];
no_rows = array2d(1..0, 1..2, []);
sets = [{}, {2}, -3..-1, 0..0 union 2..2000000000];
----------
`);
});

test('a solution without outputs is just its last line', () => {
  expect(formatSolution(read('solve satisfy;'), [])).toBe('----------\n');
});

test('statistics are MiniZinc values', () => {
  expect(formatStatistics({ nodes: 12, solveTime: 0.25, space: 1e20, objectiveBound: -Infinity, method: 'a "b"\n' }))
    .toBe(String.raw`%%%mzn-stat: nodes=12
%%%mzn-stat: solveTime=0.25
%%%mzn-stat: space=1e+20
%%%mzn-stat: method="a \"b\"\n"
%%%mzn-stat-end
`);
});

test('status lines', () => {
  expect(Object.values(STATUS_LINE).join('')).toBe(
    '==========\n=====UNSATISFIABLE=====\n=====UNKNOWN=====\n=====ERROR=====\n',
  );
});

test.skipIf(lacks('minizinc'))('MiniZinc reads back what we print for a model that it compiled', () => {
  const folder = folderWith({
    'plain.msc': '{"id": "plain", "name": "plain", "version": "1", "executable": "none"}',
    'm.mzn': `enum Colour = {Red, Blue};
    var int: x; var bool: b; array [Colour] of var int: flat; array [0..1, Colour] of var bool: grid;
    array [1..0] of var int: none; array [1..0, 1..2] of var int: no_rows; array [-1..0] of var set of 1..9: sets;
    output [show(x), show(b), show(flat[Blue]), show(grid[0, Red]), show(none), show(no_rows), show(sets[-1])];`,
  });
  const minizinc = (args, input = '') => execFileSync('minizinc', args.split(' '), { cwd: folder, input }).toString();
  minizinc('--solver ./plain.msc -c m.mzn');
  const model = read(readFileSync(join(folder, 'm.fzn')));
  const printed = [IntSet.of([1, 2, 7]), IntSet.of([]), IntSet.range(2, 4)].map((set) => {
    const values = { int: -9007199254740991, bool: true, set };
    return formatSolution(
      model,
      model.variables.map(({ type }) => values[type]),
    );
  });
  const lines = minizinc('--ozn-file m.ozn', printed.join('') + STATUS_LINE.complete).split('\n');
  const start = '-9007199254740991true-9007199254740991true[][]';
  expect(lines.filter((line) => line.startsWith(start)).map((line) => line.slice(start.length))).toEqual([
    '{1,2,7}',
    expect.stringMatching(/^(\{\}|1\.\.0)$/),
    '2..4',
  ]);
});
