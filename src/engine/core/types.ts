/**
 * An integer variable or its negation, stored as two adjacent numbers. An upper bound on `x` is a lower bound on
 * `neg(x)`, so the engine only ever raises lower bounds. A Boolean is a variable over 0..1.
 */
export type Var = number & { readonly brand: 'Var' };

/** The statement `x >= bound`, numbered on demand by `Literals`. Its negation is the adjacent number. */
export type Lit = number & { readonly brand: 'Lit' };

export const ZERO = 0 as Var;
export const TRUE = 0 as Lit;
export const FALSE = 1 as Lit;

/** No variable goes beyond this, so that sums of up to four values are exact in a double. */
export const MAX_VALUE = 2 ** 51;

export const neg = (x: Var): Var => (x ^ 1) as Var;
/** Of a variable and its negation, the one that was made. */
export const positive = (x: Var): Var => (x & ~1) as Var;
export const not = (literal: Lit): Lit => (literal ^ 1) as Lit;

/** What made a bound rise: a propagator's number, or one of these. A fact holds at the root, but was set above it. */
export const enum Source {
  Decision = -1,
  Clause = -2,
  Precedence = -3,
  Fact = -4,
  /** Only ever the source of a conflict. */
  Cycle = -5,
  Value = -6,
}

export const NO_EVENT = -1;
