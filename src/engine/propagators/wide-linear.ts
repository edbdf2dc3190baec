import type { Engine } from '../core/engine.js';
import type { Explanation } from '../core/explanation.js';
import { Cost, Propagator } from '../core/propagator.js';
import { type Lit, not } from '../core/types.js';
import type { Term } from './linear.js';

const VIOLATED = -1;

/** `condition -> sum(coefficient * variable) <= limit` with positive coefficients, for sums too large for doubles. */
export class WideLinear extends Propagator {
  constructor(
    engine: Engine,
    private readonly terms: readonly Term[],
    private readonly limit: bigint,
    private readonly condition: Lit,
  ) {
    super(engine, Cost.Medium);
    for (const { variable } of terms) this.watchMin(variable);
    this.watchTrue(condition);
  }

  propagate(): boolean {
    const { domains, terms } = this;
    this.spend(40 * terms.length);
    const mins = terms.map(({ variable }) => BigInt(domains.min(variable)));
    const slack = terms.reduce((rest, term, i) => rest - BigInt(term.coefficient) * mins[i], this.limit);
    if (slack < 0n) return this.setTrue(not(this.condition), VIOLATED);
    if (!domains.isTrue(this.condition)) return true;
    // A bound too large to convert exactly is also too large to prune anything.
    return terms.every((term, i) => this.setMax(term.variable, Number(mins[i] + slack / BigInt(term.coefficient)), i));
  }

  explain(term: number, _bound: number, why: Explanation): void {
    if (term !== VIOLATED) why.add(this.condition);
    this.terms.forEach(({ variable }, i) => i !== term && why.addMin(variable));
  }
}
