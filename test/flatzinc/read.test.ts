import { describe, expect, test } from 'vitest';
import { Annotation } from '../../src/flatzinc/model.js';
import { essence, json, JSON_TEXT, read, seeded, TEXT } from './samples.js';

const set = (...ranges) => ({ ranges });
const word = (name, ...args) => ({ name, args });
const satisfy = (items) => read(`${items} solve satisfy;`);
const domains = (model) => model.variables.map(({ domain }) => domain?.ranges);

describe('both syntaxes', () => {
  test.each([
    ['text', TEXT],
    ['JSON', JSON_TEXT],
  ])('%s gives the expected model', (_, source) => {
    const int = (...ranges) => ({ type: 'int', domain: set(...ranges), introduced: false });
    expect(essence(read(source))).toEqual({
      file: 'f',
      titles: [['int_lin_le_reif', 'tab\t']],
      variables: {
        x: int([3, 9]),
        "'my vär'": int([1, 2], [5, 5]),
        y: int(['-Infinity', 4], [7, 'Infinity']),
        fixed: int([4, 4]),
        b: { type: 'bool', introduced: true },
        yes: { ...int([1, 1]), type: 'bool' },
        s: { ...int([1, 3]), type: 'set' },
      },
      constraints: [
        { name: 'int_lin_le_reif', args: [[3, -9007199254740991], ['$x', '$y'], 0, '$b'], defines: '$b' },
        { name: 'set_in', args: ['$y', set()] },
        {
          name: 'my_global',
          args: [['$x', 7, '$x'], set(['-Infinity', 0]), [set([1, 2]), set([4, 4], [6, 6]), '$s'], false, []],
        },
      ],
      outputs: [
        { name: 'x', value: '$x' },
        { name: "'my vär'", value: "$'my vär'" },
        { name: 'alias', value: '$x' },
        { name: 'xs', value: ['$x', 7, '$x'] },
      ],
      goal: {
        method: 'minimize',
        objective: '$x',
        annotations: [
          word('seq_search', [
            word('int_search', ['$y'], word('first_fail'), word('indomain_min')),
            word('note', 'é\n', [0.5, 2]),
          ]),
          word('restart_geometric', 2, 100),
          word('plain'),
        ],
      },
      arrays: { xs: ['$x', 7, '$x'] },
    });
  });

  test.each([
    ['text', TEXT, 5, 15, 18],
    ['JSON', JSON_TEXT, 3, 20, 27],
  ])('%s shares objects and knows its lines, whatever ends them', (_, source, ...lines) => {
    for (const end of ['\n', '\r\n', '\r']) {
      const { variables, constraints, outputs, goal, arrays } = read(source.replaceAll('\n', end));
      expect([variables[0].line, constraints[0].line, goal.line]).toEqual(lines);
      expect(variables.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4, 5, 6]);
      expect(goal.objective).toBe(variables[0]);
      expect(goal.annotations[2]).toBeInstanceOf(Annotation);
      expect(constraints[2].args[0]).toBe(outputs[3].value);
      expect(constraints[2].args[0]).toBe(arrays.get('xs'));
    }
  });
});

describe('JSON', () => {
  test('may have its keys in any order', () => {
    const random = seeded(1);
    const shuffle = (_, value) => {
      if (value?.constructor !== Object) return value;
      const ranked = Object.entries(value).map((entry) => ({ entry, rank: random(1000) }));
      return Object.fromEntries(ranked.sort((a, b) => a.rank - b.rank).map(({ entry }) => entry));
    };
    const strict = JSON_TEXT.replaceAll('infinity', '99');
    const expected = essence(read(strict));
    for (let i = 0; i < 50; i++) expect(essence(read(JSON.parse(strict, shuffle)))).toEqual(expected);
  });

  test('may have comments and unknown keys, and names that mean something to JavaScript', () => {
    const variables = '"__proto__": {"type": "bool", "__proto__": {"rhs": 3}}, "true": {"type": "int", "new": [null]}';
    const model = read(`% made by hand\n${json({ variables, output: '"true", "__proto__", "true"' })} /* end */`);
    expect(essence(model).outputs).toEqual([
      { name: 'true', value: '$true' },
      { name: '__proto__', value: '$__proto__' },
    ]);
  });

  test('may have ranges in any order, and a Boolean domain is cut to 0..1', () => {
    const variables = `"x": {"type": "int", "domain": [[7, 8], [1, 3], [2, 4], [9, 0]]},
      "b": {"type": "bool", "domain": [[-3, 5]]}, "none": {"type": "int", "domain": []}`;
    expect(domains(read(json({ variables }))).map(String)).toEqual(['1,4,7,8', '0,1', '']);
  });
});

describe('text', () => {
  test('has hexadecimal and octal integers, and no negative zero', () => {
    const [{ args }] = satisfy('constraint c(0x1F, -0xe, 0o17, 010, -0, -0x0, {0x1e}, 0x1..0x2,);').constraints;
    expect(args).toEqual([31, -14, 15, 10, 0, 0, set([30, 30]), set([1, 2])]);
  });

  test('has parameters, array access and arrays without a value', () => {
    const model = satisfy(`int: n = 4; bool: t = true; set of int: s = {3, 1}; array [1..2] of int: a = [n, 5];
      array [1..2] of var 1..3: xs; var int: y = xs [ 2 ]; var int: z = a[2]; array [1..2] of var int: same = xs;
      constraint c(xs[1], y, z, a[1], t, s, same);`);
    const { args } = essence(model).constraints[0];
    expect(args).toEqual(['$xs[1]', '$xs[2]', '$z', 4, true, set([1, 1], [3, 3]), ['$xs[1]', '$xs[2]']]);
    expect(domains(model)).toEqual([[[1, 3]], [[1, 3]], [[5, 5]]]);
  });

  test('may have its items in any order, and lack its last semicolon', () => {
    const model = read(
      'constraint c(xs[1]); array [1..1] of var int: xs = [y]; var bool: b; var 1..2: y; solve satisfy\n',
    );
    expect(essence(model).constraints).toEqual([{ name: 'c', args: ['$y'] }]);
    expect(read('solve satisfy; constraint c();').constraints).toHaveLength(1);
  });

  test('has Boolean domains', () => {
    const { variables } = satisfy('var {true}: p; var {}: x; var false..true: q;');
    expect(variables.map(({ type, domain }) => `${type} ${domain.ranges}`)).toEqual(['bool 1,1', 'int ', 'bool 0,1']);
  });

  test('tells apart names that look or hash alike', () => {
    const names = ['X_INTRODUCED_1_', 'X_INTRODUCED_01_', 'X_INTRODUCED_1', 'X_INTRODUCED_1_a', 'X_INTRODUCED_1__'];
    names.push('X_INTRODUCED__', 'X_INTRODUCED_0_', 'X_INTRODUCED_4294967297_', 'X_INTRODUCEDx1_', 'aU', 'b0');
    const { variables, constraints } = satisfy(
      `${names.map((n) => `var int: ${n};`).join('')} constraint c(${names});`,
    );
    expect(variables.map(({ name }) => name)).toEqual(names);
    expect(constraints[0].args).toEqual(variables);
    const declared = Object.fromEntries(names.map((name) => [name, { type: 'int' }]));
    const fromJson = read({
      variables: declared,
      constraints: [{ id: 'c', args: names }],
      solve: { method: 'satisfy' },
    });
    expect(fromJson.constraints[0].args.map(({ name }) => name)).toEqual(names);
  });
});

describe('assigned values', () => {
  test.each([
    ['var 1..3: x = 4;', [[]]],
    ['var 1..3: x; var 5..6: y = x;', [[]]],
    ['var int: x; var {1, 3}: y = x; var 2..9: z = y;', [[[3, 3]]]],
    ['var bool: p; var bool: q = p; var bool: r = false;', [undefined, [[0, 0]]]],
    ['var 0..9: x; var int: y; array [1..3] of var 2..4: a = [x, 3, y];', [[[2, 4]], [[2, 4]]]],
    ['array [1..2] of var 2..4: a = [3, 5];', [[]]],
    ['var set of 1..5: s; var set of 4..9: t = s;', [[[4, 5]]]],
    ['var set of 1..3: s = {1, 3};', []],
    ['var set of 1..3: s = {1, 4};', [[]]],
    ['array [1..1] of var set of {1, 3}: a = [1..3];', [[]]],
  ])('%s', (items, expected) => expect(domains(satisfy(items))).toEqual(expected));

  test('a fixed set variable is a constant, and one outside its domain leaves an integer with no values', () => {
    expect(satisfy('var set of 1..3: s :: output_var = 1..2;').outputs[0].value).toEqual(set([1, 2]));
    expect(satisfy('var set of 1..3: s = {4};').variables[0].type).toBe('int');
  });

  test('narrowing one variable leaves another with the same declared domain alone', () => {
    expect(domains(satisfy('var 1..9: x; var 1..9: y; var 2..3: z = x;'))).toEqual([[[2, 3]], [[1, 9]]]);
  });
});

describe('what is no fault', () => {
  test('floats, huge integers and infinity that the solver never needs', () => {
    const model = read(`float: f = 1e-3; set of float: s = 0.5..1.5; int: big = 9223372036854775807;
      array [1..1] of var float: fixed = [1.0]; var int: x :: hint(big, 2.5);
      solve :: a(f, s, big, -infinity, nobody) maximize 3;`);
    expect(model.goal.objective).toBe(3);
    const words = ['0.5', '9223372036854775807', '-infinity', 'nobody'].map((name) => word(name));
    expect(model.goal.annotations).toEqual([word('a', 0.001, ...words)]);
  });

  test('defines_var of what is no variable', () => {
    const { constraints } = satisfy('constraint c() :: defines_var(gone); constraint c() :: defines_var(0);');
    expect(constraints.map(({ defines }) => defines)).toEqual([undefined, undefined]);
  });
});
