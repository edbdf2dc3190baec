import { int32s, type Int32s } from '../core/arrays.js';
import type { Engine } from '../core/engine.js';
import type { Explanation } from '../core/explanation.js';
import { Cost, Propagator } from '../core/propagator.js';
import { type Lit, not } from '../core/types.js';

/** At most one of the literals is true. It infers what the pairwise clauses would, in linear space. */
export class AtMostOne extends Propagator {
  private readonly literals: Int32s<Lit>;
  /** The position of the literal that was last seen to be true. */
  private chosen = 0;

  constructor(engine: Engine, literals: readonly Lit[]) {
    super(engine, Cost.Low);
    this.literals = int32s(literals);
    literals.forEach((literal, i) => this.notify(i) || this.watchTrue(literal, i));
  }

  override notify(position: number): boolean {
    if (!this.domains.isTrue(this.literals[position])) return false;
    this.chosen = position;
    return true;
  }

  propagate(): boolean {
    const { domains, literals, chosen } = this;
    if (!domains.isTrue(literals[chosen])) return true;
    this.spend(literals.length);
    for (let i = 0; i < literals.length; i++) {
      if (i !== chosen && !domains.isFalse(literals[i]) && !this.setTrue(not(literals[i]), chosen)) return false;
    }
    return true;
  }

  explain(chosen: number, _bound: number, why: Explanation): void {
    why.add(this.literals[chosen]);
  }
}
