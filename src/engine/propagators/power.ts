import { EagerPropagator } from '../core/eager-propagator.js';
import type { Engine } from '../core/engine.js';
import { Cost } from '../core/propagator.js';
import { type Lit, not, type Var } from '../core/types.js';

/** `condition -> base ^ exponent = result` on bounds, for a positive exponent and variables that are not negative. */
export class Power extends EagerPropagator {
  constructor(
    engine: Engine,
    private readonly base: Var,
    private readonly exponent: number,
    private readonly result: Var,
    private readonly condition: Lit,
  ) {
    super(engine, Cost.Low);
    this.watchBounds(base);
    this.watchBounds(result);
    this.watchTrue(condition);
  }

  propagate(): boolean {
    const { domains, base, result, condition } = this;
    if (domains.isFalse(condition)) return true;
    const least = this.raise(domains.min(base));
    const greatest = this.raise(domains.max(base));
    if (least > domains.max(result)) return this.setTrue(not(condition), this.givenMin(base).givenMax(result).cause());
    if (greatest < domains.min(result))
      return this.setTrue(not(condition), this.givenMax(base).givenMin(result).cause());
    if (!domains.isTrue(condition)) return true;

    // Each rule wakes the propagator again, so one is enough for a run.
    if (least > domains.min(result)) return this.setMin(result, least, this.given(condition).givenMin(base).cause());
    if (greatest < domains.max(result))
      return this.setMax(result, greatest, this.given(condition).givenMax(base).cause());
    if (least < domains.min(result)) {
      return this.setMin(base, this.root(domains.min(result) - 1) + 1, this.given(condition).givenMin(result).cause());
    }
    if (greatest === domains.max(result)) return true;
    return this.setMax(base, this.root(domains.max(result)), this.given(condition).givenMax(result).cause());
  }

  /** By repeated multiplication, which unlike `**` is exact for as long as the result is a safe integer. */
  private raise(value: number): number {
    let power = value;
    for (let i = 1; i < this.exponent; i++) power *= value;
    return power;
  }

  /** The greatest number whose power is at most `value`. */
  private root(value: number): number {
    const near = Math.round(value ** (1 / this.exponent));
    return this.raise(near) > value ? near - 1 : near;
  }
}
