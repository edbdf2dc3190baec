import { EagerPropagator } from '../core/eager-propagator.js';
import type { Engine } from '../core/engine.js';
import { Cost } from '../core/propagator.js';
import { type Lit, neg, not, type Var } from '../core/types.js';
import { type Posting, valuesOf } from './values.js';

/** One index of a matrix: `variable` moves the position in the flat array by `stride` for each unit. */
export interface Axis {
  readonly variable: Var;
  readonly stride: number;
}

interface Side extends Axis {
  readonly values: readonly number[];
  readonly literals: readonly Lit[];
}

/** Posts `cells[offset + row + column] = result`, with literals for the rows and the columns but none for the cells. */
export function* postMatrixElement(
  engine: Engine,
  axes: readonly [Axis, Axis],
  offset: number,
  cells: readonly number[],
  result: Var,
): Posting {
  const { domains, equalities } = engine;
  if (engine.infeasible) return;
  const [rows, columns] = axes.map((axis): Side => {
    const values = valuesOf(engine, axis.variable);
    return { ...axis, values, literals: values.map((value) => equalities.literal(axis.variable, value)) };
  });
  for (const [side, other] of [
    [rows, columns],
    [columns, rows],
  ]) {
    side.values.forEach((value, k) => {
      let [min, max] = [Infinity, -Infinity];
      for (const across of other.values) {
        const cell = cells[offset + side.stride * value + other.stride * across];
        if (cell < min) min = cell;
        if (cell > max) max = cell;
      }
      engine.addClause([not(side.literals[k]), domains.atLeast(result, min)]);
      engine.addClause([not(side.literals[k]), domains.atMost(result, max)]);
    });
    new MatrixLine(engine, side, other, offset, cells, result);
    yield;
  }
}

/** Once one index is fixed, ties the result's bounds to the values of the other. */
class MatrixLine extends EagerPropagator {
  constructor(
    engine: Engine,
    private readonly line: Axis,
    private readonly across: Side,
    private readonly offset: number,
    private readonly cells: readonly number[],
    private readonly result: Var,
  ) {
    super(engine, Cost.Low);
    for (const x of [line.variable, across.variable, result]) this.watchBounds(x, 0);
    for (const literal of across.literals) this.watchTrue(not(literal), 0);
  }

  override notify(): boolean {
    return this.domains.isFixed(this.line.variable);
  }

  propagate(): boolean {
    if (!this.domains.isFixed(this.line.variable)) return true;
    this.spend(2 * this.across.values.length);
    return this.tighten(this.result, 1) && this.tighten(neg(this.result), -1);
  }

  /** Removes the cells above `result` and raises it to the least one left, with the cells multiplied by `sign`. */
  private tighten(result: Var, sign: number): boolean {
    const { domains, line } = this;
    const { literals } = this.across;
    let least = Infinity;
    for (let k = 0; k < literals.length; k++) {
      if (domains.isFalse(literals[k])) continue;
      const cell = this.cellAt(k, sign);
      if (cell <= domains.max(result)) least = Math.min(least, cell);
      else if (!this.setTrue(not(literals[k]), this.givenBounds(line.variable).givenMax(result).cause())) return false;
    }
    if (least <= domains.min(result)) return true;
    for (let k = 0; k < literals.length; k++) if (this.cellAt(k, sign) < least) this.given(not(literals[k]));
    const cause = this.givenBounds(line.variable).cause();
    return least < Infinity ? this.setMin(result, least, cause) : this.fail(cause);
  }

  /** Infinite outside the array. */
  private cellAt(k: number, sign: number): number {
    const { line, across, cells } = this;
    const at = this.offset + line.stride * this.domains.min(line.variable) + across.stride * across.values[k];
    return at >= 0 && at < cells.length ? sign * cells[at] + 0 : Infinity;
  }
}
