import { IntSet } from '../../../src/flatzinc/int-set.js';
import { Variable } from '../../../src/flatzinc/model.js';
import { Draft } from '../draft.js';

const WIDE = IntSet.range(-100_000, 100_000);

/** Writes FlatZinc as MiniZinc does: each function gives an introduced variable that it defines. */
export class Writer extends Draft {
  ints(length, min, max) {
    return this.list(length, () => this.variable('int', IntSet.range(min, max)));
  }

  define(name, argsOf, type = 'int', domain = type === 'int' ? WIDE : undefined) {
    const index = this.variables.length;
    const result = new Variable(index, `v${index}`, type, domain, true, index + 1);
    this.variables.push(result);
    this.add(name, argsOf(result)).constraints.at(-1).defines = result;
    return result;
  }

  call(name, ...args) {
    return this.define(name, (result) => [...args, result], /_reif$|^array_bool/.test(name) ? 'bool' : 'int');
  }

  sum(factors, xs, constant = 0, domain = WIDE) {
    return this.define('int_lin_eq', (result) => [[...factors, -1], [...xs, result], 0 - constant], 'int', domain);
  }

  total(xs) {
    return this.sum(
      xs.map(() => 1),
      xs,
    );
  }

  /** Indices count from 1. */
  at(values, index) {
    return this.call(
      values.some((x) => x instanceof Variable) ? 'array_var_int_element' : 'array_int_element',
      index,
      values,
    );
  }

  cell(matrix, row, column) {
    const { length } = matrix[0];
    return this.at(
      matrix.flat(),
      this.sum([length, 1], [row, column], -length, IntSet.range(1, matrix.length * length)),
    );
  }

  /** `first + ...others <= last`, always or under a condition. */
  before(xs, last, condition = undefined) {
    const args = [[...xs.map(() => 1), -1], [...xs, last], 0];
    if (!condition) return this.add('int_lin_le', args);
    return this.add('bool_clause', [[this.call('int_lin_le_reif', ...args)], [condition]]);
  }

  minimizing(objective) {
    return this.model({ method: 'minimize', objective });
  }
}
