import { expect, test } from 'vitest';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { formatSolution, formatStatistics, STATUS_LINE } from '../../src/flatzinc/output.js';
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
%%%mzn-stat: objectiveBound=-infinity
%%%mzn-stat: method="a \"b\"\n"
%%%mzn-stat-end
`);
});

test('status lines', () => {
  expect(Object.values(STATUS_LINE).join('')).toBe(
    '==========\n=====UNSATISFIABLE=====\n=====UNKNOWN=====\n=====UNBOUNDED=====\n',
  );
});
