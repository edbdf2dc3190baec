import type { Explanation } from './explanation.js';
import { Propagator } from './propagator.js';
import { type Lit, neg, TRUE, type Var } from './types.js';

const END_OF_PREMISES = -1;

/**
 * A propagator that writes its premises down as it infers, for rules whose premises are few or hard to find again:
 *
 *     this.setMin(z, min(x) + 1, this.givenMin(x).given(condition).cause())
 *
 * Premises are kept until backtracking, so test that an inference is new before stating them.
 */
export abstract class EagerPropagator extends Propagator {
  private premiseCount = 0;

  explain(cause: number, _bound: number, why: Explanation): void {
    const { notes } = this.trail;
    for (let at = cause; notes[at] !== END_OF_PREMISES; at += 2) why.addAtLeast(notes[at] as Var, notes[at + 1]);
  }

  protected givenAtLeast(x: Var, bound: number): this {
    this.trail.note(x);
    this.trail.note(bound);
    this.premiseCount++;
    return this;
  }

  protected givenAtMost(x: Var, bound: number): this {
    return this.givenAtLeast(neg(x), 0 - bound);
  }

  protected givenMin(x: Var): this {
    return this.givenAtLeast(x, this.domains.min(x));
  }

  protected givenMax(x: Var): this {
    return this.givenMin(neg(x));
  }

  protected givenBounds(x: Var): this {
    return this.givenMin(x).givenMax(x);
  }

  protected given(literal: Lit): this {
    const { variable, bound } = this.domains.literals;
    return literal === TRUE ? this : this.givenAtLeast(variable[literal], bound[literal]);
  }

  /** Closes the premises given so far. Several inferences may share the result. */
  protected cause(): number {
    const start = this.trail.note(END_OF_PREMISES) - 2 * this.premiseCount;
    this.premiseCount = 0;
    return start;
  }
}
