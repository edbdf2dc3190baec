import { EagerPropagator } from '../core/eager-propagator.js';
import type { Engine } from '../core/engine.js';
import { Cost } from '../core/propagator.js';
import type { Var } from '../core/types.js';

/** `x * y = z` on bounds, where none is negative. A product too large to be exact is past every bound anyway. */
export class Product extends EagerPropagator {
  constructor(
    engine: Engine,
    private readonly x: Var,
    private readonly y: Var,
    private readonly z: Var,
  ) {
    super(engine, Cost.Low);
    for (const variable of [x, y, z]) this.watchBounds(variable);
  }

  propagate(): boolean {
    return this.multiply() && this.divide(this.x, this.y) && this.divide(this.y, this.x);
  }

  private multiply(): boolean {
    const { domains, x, y, z } = this;
    const least = domains.min(x) * domains.min(y);
    if (least > domains.min(z) && !this.setMin(z, least, this.givenMin(x).givenMin(y).cause())) return false;
    const greatest = domains.max(x) * domains.max(y);
    if (greatest >= domains.max(z)) return true;
    // A factor of 0 needs no help from the other.
    if (domains.max(y) > 0) this.givenMax(x);
    if (domains.max(y) === 0 || domains.max(x) > 0) this.givenMax(y);
    return this.setMax(z, greatest, this.cause());
  }

  private divide(factor: Var, other: Var): boolean {
    const { domains, z } = this;
    if (domains.max(other) > 0) {
      const least = Math.ceil(domains.min(z) / domains.max(other));
      if (least > domains.min(factor)) {
        this.givenAtLeast(z, (least - 1) * domains.max(other) + 1);
        if (least > 1) this.givenMax(other);
        if (!this.setMin(factor, least, this.cause())) return false;
      }
    }
    if (domains.min(other) === 0) return true;
    const greatest = Math.floor(domains.max(z) / domains.min(other));
    if (greatest >= domains.max(factor)) return true;
    const cause = this.givenAtMost(z, (greatest + 1) * domains.min(other) - 1)
      .givenMin(other)
      .cause();
    return this.setMax(factor, greatest, cause);
  }
}
