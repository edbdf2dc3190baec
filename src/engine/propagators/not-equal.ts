import type { Engine } from '../core/engine.js';
import type { Explanation } from '../core/explanation.js';
import { Cost, Propagator } from '../core/propagator.js';
import { type Lit, not, type Var } from '../core/types.js';
import type { Term } from './linear.js';
import { encode } from './values.js';

const NONE = -1;

/** A cause is four times the position of the term that loses a value, plus one of these. */
const enum Removal {
  ByLiteral,
  AtMin,
  AtMax,
  /** Every term is fixed, and the condition fails. */
  Violated,
}

/**
 * `condition -> sum(coefficient * variable) != value`, for small domains and exact sums: once all but one of the
 * variables are fixed, the last loses a value.
 */
export class NotEqual extends Propagator {
  constructor(
    engine: Engine,
    private readonly terms: readonly Term[],
    private readonly value: number,
    private readonly condition: Lit,
  ) {
    super(engine, Cost.Low);
    for (const { variable } of terms) {
      encode(engine, variable);
      this.watchBounds(variable, variable);
    }
    this.watchTrue(condition);
  }

  override notify(x: number): boolean {
    return this.domains.isFixed(x as Var);
  }

  propagate(): boolean {
    const { domains, terms, condition } = this;
    let open = NONE;
    let rest = this.value;
    for (let i = 0; i < terms.length; i++) {
      const { coefficient, variable } = terms[i];
      if (domains.isFixed(variable)) rest -= coefficient * domains.min(variable);
      else if (open === NONE) open = i;
      else return true;
    }
    if (open === NONE) return rest !== 0 || this.setTrue(not(condition), Removal.Violated);

    const { coefficient, variable: x } = terms[open];
    const value = rest / coefficient;
    if (!domains.isTrue(condition) || !Number.isInteger(value) || value < domains.min(x) || value > domains.max(x)) {
      return true;
    }
    const equal = this.engine.equalities.existing(x, value);
    if (equal !== undefined) return this.setTrue(not(equal), 4 * open + Removal.ByLiteral);
    if (value === domains.min(x)) return this.setMin(x, value + 1, 4 * open + Removal.AtMin);
    return value < domains.max(x) || this.setMax(x, value - 1, 4 * open + Removal.AtMax);
  }

  explain(cause: number, _bound: number, why: Explanation): void {
    const { terms } = this;
    const removal: Removal = cause & 3;
    const open = removal === Removal.Violated ? NONE : cause >> 2;
    if (open !== NONE) why.add(this.condition);
    if (removal === Removal.AtMin) why.addMin(terms[open].variable);
    if (removal === Removal.AtMax) why.addMax(terms[open].variable);
    for (let i = 0; i < terms.length; i++) if (i !== open) this.addValue(terms[i].variable, why);
  }

  private addValue(x: Var, why: Explanation): void {
    // A fixed variable keeps its value, and a propagator runs only after the clauses have set its literal.
    const equal = this.engine.equalities.existing(x, this.domains.min(x));
    if (equal !== undefined) return why.add(equal);
    why.addMin(x);
    why.addMax(x);
  }
}
