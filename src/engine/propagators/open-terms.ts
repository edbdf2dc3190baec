import { grown, indices } from '../core/arrays.js';
import type { Cell, Trail } from '../core/trail.js';

/** The terms at `from <= at < to` of `OpenTerms.terms`. All others were fixed before the event `since`. */
export interface Frame {
  readonly from: number;
  readonly to: number;
  readonly since: number;
  /** What those others add up to. */
  readonly fixedSum: number;
}

/**
 * Ever shorter lists of the terms of a long sum that may still be open. Backtracking returns to the longer ones.
 * Where most of a model is kept fixed, as in a neighbourhood, the sum then costs only as much as the rest.
 */
export class OpenTerms {
  terms: Int32Array;
  private readonly frames: Frame[];
  private readonly depth: Cell;

  constructor(
    private readonly trail: Trail,
    count: number,
  ) {
    this.terms = indices(count);
    this.frames = [{ from: 0, to: count, since: 0, fixedSum: 0 }];
    this.depth = trail.newCell(0);
  }

  get latest(): Frame {
    return this.frames[this.trail.get(this.depth)];
  }

  /** The shortest list that leaves out only terms that were fixed before this event. */
  before(event: number): Frame {
    let depth = this.trail.get(this.depth);
    while (this.frames[depth].since > event) depth--;
    return this.frames[depth];
  }

  /** Leaves out the terms that have a value. */
  narrow(valueOf: (term: number) => number | undefined): void {
    const { trail, latest } = this;
    const terms = (this.terms = grown(this.terms, 2 * latest.to - latest.from));
    let { to, fixedSum } = latest;
    for (let at = latest.from; at < latest.to; at++) {
      const value = valueOf(terms[at]);
      if (value === undefined) terms[to++] = terms[at];
      else fixedSum += value;
    }
    const depth = trail.get(this.depth) + 1;
    this.frames[depth] = { from: latest.to, to, since: trail.depth > 0 ? trail.size : 0, fixedSum };
    trail.set(this.depth, depth);
  }
}
