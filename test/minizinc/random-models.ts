// Seeded models over cumulative functions, each with its solutions by brute force over the definition.
import { Random } from '../../src/engine/search/random.js';

/** Every event of every model lies well inside these times. */
const TIMES = Array.from({ length: 16 }, (_, i) => i - 6);
/** It has a name since MiniZinc 2.6.4 cannot type the literal `[<>]`. */
export const ABSENT = { text: 'nothing', value: () => null };
const MAX_ASSIGNMENTS = 600;

export const PRELUDE = `opt int: ${ABSENT.text} = <>;`;

const CONNECTIVES = {
  root: { text: (c) => c, holds: (c) => c },
  negated: { text: (c) => `not ${c}`, holds: (c) => !c },
  implied: { text: (c, b) => `${b} -> ${c}`, holds: (c, b) => !b || c },
  implying: { text: (c, b) => `${c} -> ${b}`, holds: (c, b) => !c || b },
  either: { text: (c, b) => `${b} \\/ ${c}`, holds: (c, b) => b || c },
  reified: { text: (c, b) => `${b} <-> ${c}`, holds: (c, b) => b === c },
};
export const ALL_CONNECTIVES = Object.keys(CONNECTIVES);

export class Generator extends Random {
  variables = [];
  declarations = [];
  starts = [];
  durations = [];

  int(min, max) {
    return min + this.below(max - min + 1);
  }

  /** A term has its MiniZinc text, and its value in an assignment. Absent is null. */
  constant(value) {
    return value === null ? ABSENT : { text: `${value}`, value: () => value };
  }

  variable(type, values) {
    const assignments = this.variables.reduce((count, variable) => count * variable.values.length, values.length);
    if (assignments > MAX_ASSIGNMENTS || this.int(0, 9) === 0) return this.assigned(type, this.pick(values));
    const index = this.variables.push({ name: `x${this.variables.length}`, type, values }) - 1;
    this.declarations.push(`var ${type}: x${index};`);
    return { text: `x${index}`, value: (assignment) => assignment[index] };
  }

  /** A variable that has its value from the data, as in a saved solution. */
  assigned(type, value) {
    const name = `y${this.declarations.length}`;
    this.declarations.push(`var ${type}: ${name};`, `${name} = ${show(value)};`);
    return { text: name, value: () => value };
  }

  number(min, max, optional = false) {
    const from = this.int(min, max);
    const values = Array.from({ length: this.int(1, 3) }, (_, i) => from + i);
    if (optional) return this.variable(`opt ${from}..${values.at(-1)}`, [...values, null]);
    return this.int(0, 1) ? this.constant(from) : this.variable(`${from}..${values.at(-1)}`, values);
  }

  shared(pool, make) {
    return pool.length > 0 && this.int(0, 3) === 0 ? this.pick(pool) : pool[pool.push(make()) - 1];
  }

  start() {
    const kind = this.int(0, 19);
    if (kind === 0) return ABSENT;
    const start = this.number(-3, 1, kind > 13);
    if (kind > 2) return start;
    const test = this.number(-1, 1);
    return {
      text: `if ${test.text} > 0 then ${start.text} - 1 else ${ABSENT.text} endif`,
      value: (a) => (test.value(a) > 0 ? start.value(a) - 1 : null),
    };
  }

  interval() {
    return [this.shared(this.starts, () => this.start()), this.shared(this.durations, () => this.number(0, 2))];
  }

  /** A function has its text, and the signed heights of the activities that execute at a time. */
  leaf(name, common) {
    const [start, own] = name === 'step' ? [this.constant(this.int(-3, 3)), this.constant(0)] : this.interval();
    const [duration, height] = [common.duration ?? own, common.height ?? this.number(-2, 2)];
    const executes = {
      pulse: (s, d, t) => s <= t && t < s + d,
      step_at_end: (s, d, t) => s + d <= t,
      step_at_start: (s, _d, t) => s <= t,
      step: (s, _d, t) => s <= t,
    }[name];
    return {
      args: hasDuration(name) ? [start, duration, height] : [start, height],
      heights: (a, t) =>
        start.value(a) !== null && executes(start.value(a), duration.value(a), t) ? [height.value(a)] : [],
    };
  }

  leaves() {
    const name = this.pick(['pulse', 'pulse', 'pulse', 'step_at_start', 'step_at_end', 'step']);
    const isArray = this.int(0, 2) === 0;
    const sometimes = (min, max) => (isArray && this.int(0, 2) === 0 ? this.number(min, max) : undefined);
    const common = { duration: sometimes(0, 2), height: sometimes(-2, 2) };
    const leaves = Array.from({ length: isArray ? this.int(0, 3) : 1 }, () => this.leaf(name, common));
    const singles = hasDuration(name) ? [undefined, common.duration, common.height] : [undefined, common.height];
    const args = singles.map((single, i) => {
      const list = leaves.map((leaf) => leaf.args[i].text).join(', ');
      const first = this.int(-1, 1);
      const range = `${first}..${first + leaves.length - 1}`;
      if (single || !isArray) return single?.text ?? list;
      return leaves.length > 0 && first === 0 ? `array2d(2..2, ${range}, [${list}])` : `array1d(${range}, [${list}])`;
    });
    return { text: `${name}(${args.join(', ')})`, heights: (a, t) => leaves.flatMap((leaf) => leaf.heights(a, t)) };
  }

  tree(size) {
    const negated = (f, a, t) => f.heights(a, t).map((height) => -height);
    if (this.int(0, 6) === 0) {
      const f = this.tree(size);
      return { text: `(-${f.text})`, heights: (a, t) => negated(f, a, t) };
    }
    if (this.int(0, 9) === 0) {
      const [f, k] = [this.tree(size), this.number(-2, 2)];
      const text = this.int(0, 1) ? `((${k.text}) * ${f.text})` : `(${f.text} * (${k.text}))`;
      return { text, heights: (a, t) => f.heights(a, t).map((height) => k.value(a) * height) };
    }
    if (size === 1) return this.leaves();
    const left = this.int(1, size - 1);
    const [f, g] = [this.tree(left), this.tree(size - left)];
    return this.int(0, 1)
      ? { text: `(${f.text} + ${g.text})`, heights: (a, t) => [...f.heights(a, t), ...g.heights(a, t)] }
      : { text: `(${f.text} - ${g.text})`, heights: (a, t) => [...f.heights(a, t), ...negated(g, a, t)] };
  }

  constraint(f, mayCompare) {
    const form = this.pick(['always_in_cumul', 'during', 'cumul_at_most', 'cumul_at_least']);
    const lo = form === 'cumul_at_most' ? undefined : this.number(-4, 1);
    const hi = form === 'cumul_at_least' ? undefined : this.number(-1, 3);
    const [start, duration] = form === 'during' ? this.interval() : [];
    const args = [f, start, duration, lo, hi].filter(Boolean).map(({ text }) => text);
    const holdsAt = (a, t) => {
      const heights = f.heights(a, t);
      const level = heights.reduce((sum, height) => sum + height, 0);
      const applies = start
        ? start.value(a) !== null && start.value(a) <= t && t < start.value(a) + duration.value(a)
        : heights.length > 0;
      return !applies || ((!lo || lo.value(a) <= level) && (!hi || level <= hi.value(a)));
    };
    const [less, more] = lo ? args.toReversed() : args;
    const comparison = this.int(0, 1) ? `(${less} <= ${more})` : `(${more} >= ${less})`;
    const compares = mayCompare && args.length === 2 && this.int(0, 1);
    return {
      text: compares ? comparison : `${start ? 'always_in_cumul' : form}(${args.join(', ')})`,
      holds: (a) => TIMES.every((t) => holdsAt(a, t)),
    };
  }
}

const hasDuration = (name) => name === 'pulse' || name === 'step_at_end';
const show = (value) => (value === null ? '<>' : Array.isArray(value) ? `{${value}}` : `${value}`);

/** Puts a constraint under a connective. */
export function under(random, name, { text, holds }) {
  const flag = ['root', 'negated'].includes(name) ? random.constant(true) : random.variable('bool', [false, true]);
  const connective = CONNECTIVES[name];
  return { text: connective.text(text, flag.text), holds: (a) => connective.holds(holds(a), flag.value(a)) };
}

/** A problem has its variables, its items of MiniZinc, and the assignments that satisfy it. */
export function problemOf({ variables, declarations }, constraints) {
  return {
    variables,
    items: [...declarations, ...constraints.map(({ text }) => `constraint ${text};`)],
    assignments: variables
      .reduce((partial, { values }) => partial.flatMap((a) => values.map((value) => [...a, value])), [[]])
      .filter((a) => constraints.every(({ holds }) => holds(a))),
  };
}

/** One or two constraints on one function, each under one of the given connectives. */
export function randomProblem(seed, connectives) {
  const random = new Generator(seed);
  const tree = random.tree(random.int(1, 4));
  const isNamed = random.int(0, 1);
  if (isNamed) random.declarations.push(`any: f = ${tree.text};`);
  const f = isNamed ? { ...tree, text: 'f' } : tree;
  const constraints = Array.from({ length: random.pick([1, 1, 2]) }, () => {
    const name = random.pick(connectives);
    return under(random, name, random.constraint(f, ['root', 'implied', 'either'].includes(name)));
  });
  return problemOf(random, constraints);
}

/** The same as a model that prints its solutions. */
export function randomModel(seed, connectives) {
  const { variables, items, assignments } = randomProblem(seed, connectives);
  const output = `output ["(${variables.map(({ name }) => `\\(${name})`).join(' ')})"];`;
  return {
    text: ['include "cumul_functions.mzn";', PRELUDE, ...items, output].join('\n'),
    solutions: assignments.map((a) => `(${a.map(show).join(' ')})`).sort(),
  };
}

/** The solutions in MiniZinc's output, if the search ran to its end. */
export function solutionsIn(output) {
  const isComplete = /^(==========|=====UNSATISFIABLE=====)$/m.test(output);
  return isComplete ? (output.match(/^\(.*\)$/gm) ?? []).sort() : undefined;
}
