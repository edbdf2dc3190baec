import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readJsonData } from '../../src/minizinc/json-data.js';
import { folderWith } from '../support/machine.js';

const int = { type: 'int' };
const TYPES = {
  n: int,
  rate: { type: 'float' },
  late: { type: 'bool' },
  name: { type: 'string' },
  maybe: { ...int, optional: true },
  grid: { ...int, dim: 2 },
  days: { ...int, set: true },
  shifts: { ...int, set: true, dim: 1 },
  Job: { type: 'enum' },
  first: { ...int, enum_type: 'Job' },
  tasks: { type: 'record', dim: 1, field_types: { d: int, w: { type: 'float' } } },
  pair: { type: 'tuple', field_types: [{ type: 'string' }, int] },
};

const read = (text) => readJsonData(join(folderWith({ 'd.json': text }), 'd.json'), TYPES);

test.each([
  ['{"n": 3.0, "rate": 3.0, "name": "3"}', '{"n": 3, "rate": 3.0, "name": "3"}'],
  ['{"n": " -03 ", "rate": "2.5", "late": "TRUE"}', '{"n": -3, "rate": 2.5, "late": true}'],
  ['{"grid": [[1.2e3, "4.0"], [-0.0, 100E-2]]}', '{"grid": [[1200, 4], [0, 1]]}'],
  ['{"grid": [1.0, 2.0], "maybe": null}', '{"grid": [1, 2], "maybe": null}'],
  ['{"days": {"set": [[1.0, 3.0], "5"]}}', '{"days": {"set": [[1, 3], 5]}}'],
  ['{"shifts": [[1.0], {"set": [2.0]}]}', '{"shifts": [[1], {"set": [2]}]}'],
  ['{"tasks": [{"w": 1.0, "d": 1.0}], "pair": ["2", "2"]}', '{"tasks": [{"w": 1.0, "d": 1}], "pair": ["2", 2]}'],
  ['{/* "n": 1.5 */ "n": 2.0 // ]\n}', '{  "n": 2  \n}'],
  ['{"rate": 1.25E-7, "tasks": [{"w": 3e10}]}', '{"rate": 0.000000125, "tasks": [{"w": 30000000000.0}]}'],
])('%s is read as %s', (text, fitted) => {
  expect(read(text)).toBe(fitted);
});

test('enums, and names that the model lacks, stay as they are', () => {
  const text = '{"Job": ["1", "2"], "first": "2", "notes": {"n": 1.5, "n": "x"}, "constructor": 1.0}';
  expect(read(text)).toBe(text);
});

test.each([
  ['{\r"n": 3.5}', '2: n must be an integer, not 3.5'],
  ['{"n": 3.0000000000000001}', '1: n must be an integer, not 3.0000000000000001'],
  ['{"n": "1,200"}', '1: n must be an integer, not "1,200"'],
  ['{"n": "1.000"}', '1: n: "1.000" is ambiguous'],
  ['{"n": null}', '1: n must be an integer, not null'],
  ['{"n": [3]}', '1: n must be an integer, not an array'],
  ['{"n": 3e9}', '1: MiniZinc cuts JSON integers to 32 bits; give 3000000000'],
  ['{"n": 1, "n": 2}', '1: n is given twice'],
  ['{"grid": 3}', '1: grid must be an array, not 3'],
  ['{"grid": [[1, 2], [3, ""]]}', '1: grid[2][2] must be an integer, not ""'],
  ['{"days": "1..3"}', '1: days must be a set, such as [1, 2], not "1..3"'],
  ['{"late": 1}', '1: late must be true or false, not 1'],
  ['{"tasks": [{"d": 1}, {"d": "soon"}]}', '1: tasks[2].d must be an integer, not "soon"'],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(`d.json:${message}`);
});
