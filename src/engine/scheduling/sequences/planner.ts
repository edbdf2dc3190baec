export interface Candidate {
  /** From the anchor on. */
  readonly stops: Int32Array;
  readonly price: number;
  /** As far as the planner can tell. */
  readonly isFeasible: boolean;
}

export const isBetter = (a: Candidate, b: Candidate): boolean =>
  a.isFeasible === b.isFeasible ? a.price < b.price - 1e-6 : a.isFeasible;

/** A local search for tours that makes no use of the engine. */
export interface TourPlanner {
  readonly name: string;
  readonly best: Candidate;
  readonly work: number;
  step(): void;
  judge(stops: ArrayLike<number>): Candidate;
  /** Forgets what it has found, and carries on from this one. */
  adopt(candidate: Candidate): void;
}
