import { EagerPropagator } from '../core/eager-propagator.js';
import type { Engine } from '../core/engine.js';
import { Cost } from '../core/propagator.js';
import { neg, type Var } from '../core/types.js';

/** Variables with wide domains differ, but for the exempt values: no bound may rest on a value that is taken. */
export class DistinctBounds extends EagerPropagator {
  /** For each value, the position of a variable that had it when it was last fixed. That may have been undone. */
  private readonly owners = new Map<number, number>();

  constructor(
    engine: Engine,
    private readonly xs: readonly Var[],
    private readonly isExempt: (value: number) => boolean,
  ) {
    super(engine, Cost.Medium);
    for (const x of xs) this.watchBounds(x);
  }

  propagate(): boolean {
    const { domains, xs, owners } = this;
    this.spend(10 * xs.length);
    if (owners.size > 4 * xs.length) owners.clear();
    for (let i = 0; i < xs.length; i++) {
      const value = domains.min(xs[i]);
      if (domains.isFixed(xs[i]) && !this.isExempt(value)) owners.set(value, i);
    }
    for (let i = 0; i < xs.length; i++)
      if (!this.pushOff(i, xs[i], 1) || !this.pushOff(i, neg(xs[i]), -1)) return false;
    return true;
  }

  /** `x` is the variable at the position, times the sign. */
  private pushOff(position: number, x: Var, sign: number): boolean {
    const { domains, xs } = this;
    for (;;) {
      const value = sign * domains.min(x);
      const owner = this.owners.get(value) ?? position;
      if (owner === position || domains.min(xs[owner]) !== value || !domains.isFixed(xs[owner])) return true;
      if (!this.setMin(x, domains.min(x) + 1, this.givenMin(x).givenBounds(xs[owner]).cause())) return false;
    }
  }
}
