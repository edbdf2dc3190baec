import { expect, test } from 'vitest';
import { BYTES_PER_STEP, ELEMENTS_PER_STEP } from '../../src/flatzinc/pace.js';
import { readModel } from '../../src/flatzinc/read.js';
import { essence, json, JSON_TEXT, read, TEXT } from './samples.js';

const COUNT = 20_000;
const list = (item, count = COUNT, separator = ',') => Array.from({ length: count }, (_, i) => item(i)).join(separator);
const items = (item, count = COUNT) => list(item, count, '\n');

function readCountingYields(source) {
  const steps = readModel(Buffer.from(source), 'f');
  for (let yields = 0; ; yields++) {
    const { done, value } = steps.next();
    if (done) return { model: value, yields };
  }
}

test.each([
  [
    'many items',
    `${items((i) => `var 0..${i}: x${i} :: output_var;`)} ${items((i) => `constraint c([x${i}], ${i});`)} solve satisfy;`,
    json({
      variables: list((i) => `"x${i}": {"type": "int", "domain": [[0, ${i}]]}`),
      constraints: list((i) => `{"id": "c", "args": [["x${i}"], ${i}]}`),
      output: list((i) => `"x${i}"`),
    }),
  ],
  [
    'long arrays',
    `var int: x; array [1..${COUNT}] of var int: a = [${list((i) => (i % 2 ? 'x' : i))}];
     constraint c(a, [${list((i) => (i % 3 ? i : 'x'))}]); solve satisfy;`,
    json({
      variables: '"x": {"type": "int"}',
      arrays: `"a": {"a": [${list((i) => (i % 2 ? '"x"' : i))}]}`,
      constraints: `{"id": "c", "args": ["a", [${list((i) => (i % 3 ? i : '"x"'))}]]}`,
    }),
  ],
  [
    'a long set',
    `var {${list((i) => 2 * i)}}: x; solve satisfy;`,
    json({ variables: `"x": {"type": "int", "domain": [${list((i) => `[${2 * i}, ${2 * i}]`)}]}` }),
  ],
  [
    'a long annotation',
    `var int: x; solve :: seq_search([${list((i) => `s([x, ${i}.5], w${i})`)}]) satisfy;`,
    json({
      variables: '"x": {"type": "int"}',
      solve: `"method": "satisfy",
        "ann": [{"id": "seq_search", "args": [[${list((i) => `{"args": [["x", ${i}.5], "w${i}"], "id": "s"}`)}]]}]`,
    }),
  ],
])('%s: both readers agree, and yield all along', (_, ...sources) => {
  const [fromText, fromJson] = sources.map((source) => {
    const { model, yields } = readCountingYields(source);
    expect(yields).toBeGreaterThanOrEqual(Math.floor((0.9 * source.length) / BYTES_PER_STEP));
    return JSON.stringify(essence(model));
  });
  expect(fromText.length).toBeGreaterThan(COUNT);
  expect(fromJson === fromText).toBe(true);
});

test.each([COUNT - 1, COUNT, COUNT + 1, 3 * COUNT + 7])('an array of %i elements keeps them in order', (length) => {
  const [{ args }] = read(`constraint c(1, [${list((i) => i, length)}], [2]); solve satisfy;`).constraints;
  expect(args.map(String)).toEqual(['1', list((i) => i, length), '2']);
});

test('a pause may fall between any two tokens', () => {
  for (const source of [TEXT, JSON_TEXT]) {
    const expected = essence(read(source));
    for (let before = 0; before < source.length; before += 3) {
      expect(essence(read(' '.repeat(BYTES_PER_STEP - before) + source))).toEqual(expected);
    }
  }
});

test('an array without a value yields while its variables are made', () => {
  const { model, yields } = readCountingYields(`array [1..${COUNT}] of var bool: a; solve satisfy;`);
  expect(model.variables).toHaveLength(COUNT);
  expect(yields).toBeGreaterThanOrEqual(Math.floor(COUNT / ELEMENTS_PER_STEP));
});

test('a chain of aliases, each naming a later one, does not overflow the stack', () => {
  const length = 100_000;
  const chain = items((i) => `var int: x${i} = x${i + 1};`, length);
  const { variables, goal } = read(`var 2..9: first = x0; ${chain} var 0..5: x${length}; solve minimize first;`);
  expect(variables.map(({ domain }) => domain.ranges)).toEqual([[[2, 5]]]);
  expect(goal.objective).toBe(variables[0]);
});
