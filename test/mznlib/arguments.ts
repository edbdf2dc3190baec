// Random arguments for a call. Each is a term: its MiniZinc text, and its value in an assignment.
import { ABSENT, Generator } from '../minizinc/random-models.js';

export const range = (first, length) => Array.from({ length }, (_, i) => first + i);

export class Arguments extends Generator {
  /** The index set that the arrays of one call share: it may be empty, and seldom starts at 1. */
  indices(least = 0, most = 3) {
    return range(this.pick([-1, 0, 1, 1, 3]), this.pick([least, ...range(least, most - least + 1), most]));
  }

  fixed(value) {
    return { text: Array.isArray(value) ? `{${value}}` : `${value}`, value: () => value };
  }

  /** Unlike `number`, this stays within its range, and is seldom fixed. */
  within(min, max) {
    if (this.int(0, 3) === 0) return this.fixed(this.int(min, max));
    return this.variable(`${min}..${max}`, range(min, max - min + 1));
  }

  optional() {
    return this.int(0, 3) === 0 ? ABSENT : this.int(0, 1) ? this.number(-1, 1, true) : this.start();
  }

  bool() {
    return this.int(0, 3) === 0 ? this.fixed(this.int(0, 2) > 0) : this.variable('bool', [false, true]);
  }

  subset(values) {
    return values.filter(() => this.int(0, 1));
  }

  set() {
    const subsets = range(0, 8).map((mask) => [1, 2, 3].filter((v) => mask & (1 << (v - 1))));
    return this.int(0, 3) === 0 ? this.fixed(this.pick(subsets)) : this.variable('set of 1..3', subsets);
  }

  /** An element may occur twice. `sample` gives an empty array its type. */
  array(indices, make, sample = '0') {
    const pool = [];
    const terms = indices.map(() =>
      pool.length > 0 && this.int(0, 9) === 0 ? this.pick(pool) : pool[pool.push(make()) - 1],
    );
    return this.arrayOf([indices], terms, sample);
  }

  /** Its value is a list of rows. */
  matrix(rows, columns, make, sample = '0') {
    const cells = rows.map(() => columns.map(make));
    const { text } = this.arrayOf([rows, columns], cells.flat().map(this.fixed), sample);
    return { text, value: () => cells };
  }

  constants(indices, values, sample = '0') {
    return this.arrayOf([indices], values.map(this.fixed), sample);
  }

  arrayOf(dimensions, terms, sample) {
    const sets = dimensions.map((indices) => (indices.length > 0 ? `${indices[0]}..${indices.at(-1)}` : '1..0'));
    const list = terms.length > 0 ? terms.map(({ text }) => text).join(', ') : `${sample} | i in 1..0`;
    return { text: `array${sets.length}d(${sets.join(', ')}, [${list}])`, value: (a) => terms.map((t) => t.value(a)) };
  }
}

/** A constraint, with its meaning as a function of the values of its arguments. */
export const call = (name, args, means) => ({
  text: `${name}(${args.map(({ text }) => text).join(', ')})`,
  holds: (a) => means(...args.map(({ value }) => value(a))),
});

export const sum = (xs) => xs.reduce((total, x) => total + x, 0);
export const allPairs = (xs, holds) => xs.every((_, j) => range(0, j).every((i) => holds(i, j)));
