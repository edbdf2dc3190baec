import type { Lit, Var } from '../core/types.js';

/** A conditional interval: if present, it executes from `start` until just before `start + duration`. */
export interface Interval {
  readonly presence: Lit;
  readonly start: Var;
  readonly duration: Var;
}

/** An elementary function. A `step` is a step at the start of a fixed interval. */
export interface Leaf {
  readonly kind: 'pulse' | 'stepAtStart' | 'stepAtEnd';
  readonly interval: Interval;
  readonly height: Var;
}

export type CumulFunction =
  | Leaf
  | { readonly kind: 'plus' | 'minus'; readonly left: CumulFunction; readonly right: CumulFunction }
  | { readonly kind: 'zero' };
