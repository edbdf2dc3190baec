import { int32s, type Int32s } from '../core/arrays.js';
import type { Engine } from '../core/engine.js';
import type { Explanation } from '../core/explanation.js';
import { Cost, Propagator } from '../core/propagator.js';
import type { Cell } from '../core/trail.js';
import { type Lit, not, type Var } from '../core/types.js';

export interface Term {
  readonly coefficient: number;
  readonly variable: Var;
}

const VIOLATED = -1;

/**
 * `condition -> sum(coefficient * variable) <= limit`, on bounds. Coefficients are positive, variables distinct, and
 * no sum leaves the exact range. The slack is kept up to date, so a run costs only the terms that could exceed it.
 */
export class Linear extends Propagator {
  private readonly variables: Int32s<Var>;
  private readonly coefficients: Float64Array;
  /** How much each term could vary at first. Descending. */
  private readonly spans: Float64Array;
  /** The limit less the least sum. */
  private readonly slack: Cell;

  constructor(
    engine: Engine,
    terms: readonly Term[],
    private readonly limit: number,
    private readonly condition: Lit,
  ) {
    super(engine, Cost.Low);
    const { domains } = this;
    const span = ({ coefficient, variable }: Term): number =>
      coefficient * (domains.max(variable) - domains.min(variable));
    const sorted = terms.toSorted((a, b) => span(b) - span(a));
    this.variables = int32s(sorted.map((term) => term.variable));
    this.coefficients = new Float64Array(sorted.map((term) => term.coefficient));
    this.spans = new Float64Array(sorted.map(span));
    // Events that are still to be propagated will be reported to `notify`, so they must not be counted here.
    const least = sorted.reduce((sum, term) => sum + term.coefficient * engine.propagatedMin(term.variable), 0);
    this.slack = this.trail.newCell(limit - least);
    sorted.forEach((term, i) => engine.subscribe(term.variable, this.id, i));
    this.watchTrue(condition);
  }

  override notify(term: number, rise: number): boolean {
    const slack = this.trail.get(this.slack) - this.coefficients[term] * rise;
    this.trail.set(this.slack, slack);
    return slack < 0 || (slack < this.spans[0] && this.domains.isTrue(this.condition));
  }

  propagate(): boolean {
    const { domains, variables, coefficients, spans } = this;
    const slack = this.trail.get(this.slack);
    if (slack < 0) return this.setTrue(not(this.condition), VIOLATED);
    if (!domains.isTrue(this.condition)) return true;
    let i = 0;
    for (; i < spans.length && spans[i] > slack; i++) {
      const min = domains.min(variables[i]);
      if (coefficients[i] * (domains.max(variables[i]) - min) <= slack) continue;
      this.setMax(variables[i], min + Math.floor(slack / coefficients[i]), i);
    }
    this.spend(i);
    return true;
  }

  explain(term: number, bound: number, why: Explanation): void {
    const { variables, coefficients } = this;
    // By how much the sum would overshoot, beyond the least that is a violation.
    let spare = -this.limit - 1;
    if (term !== VIOLATED) {
      why.add(this.condition);
      spare += coefficients[term] * (1 - bound);
    }
    for (let i = 0; i < variables.length; i++) if (i !== term) spare += coefficients[i] * why.min(variables[i]);

    for (let i = variables.length - 1; i >= 0; i--) {
      if (i === term || this.domains.latest[variables[i]] < 0) continue;
      const min = why.min(variables[i]);
      const gain = coefficients[i] * (min - why.rootMin(variables[i]));
      if (gain <= spare) spare -= gain;
      else why.addAtLeast(variables[i], min);
    }
    this.spend(2 * variables.length);
  }
}
