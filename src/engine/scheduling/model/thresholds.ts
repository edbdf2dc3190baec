/**
 * When reasoning that pays only on some models comes into play. Tests turn these down, so that models small enough for
 * brute force meet all of it.
 */
export interface Thresholds {
  /** Work after which a model that has a solution counts as hard, and gets implied resources. */
  readonly hardAfter: number;
  /** An implied resource is worth propagating if its energy alone fills this share of the time there is. */
  readonly tightShare: number;
  /** The bounds on choices and costs use the work of their turns divided by this, so 0 works them out at once. */
  readonly thrift: number;
  /** A step gets its sum over order literals once time-tabling has blamed it this often. */
  readonly blame: number;
  /** With more pairs than this, machines get time-tables instead of an order literal for every pair. */
  readonly orderedPairs: number;
  /** With more cells than this in all look-ups of matrices, the cells get no literals. */
  readonly matrixCells: number;
}

export const DEFAULT_THRESHOLDS: Thresholds = {
  hardAfter: 1_250_000,
  tightShare: 0.85,
  thrift: 1,
  blame: 3,
  orderedPairs: 16_000,
  matrixCells: 30_000,
};
