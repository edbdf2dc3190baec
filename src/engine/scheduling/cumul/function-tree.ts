import type { Var } from '../../core/types.js';
import type { Interval } from '../model/task.js';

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
