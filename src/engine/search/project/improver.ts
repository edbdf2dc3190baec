import type { Plan } from './project.js';

/** A local search over the plans of a project. */
export interface Improver {
  readonly name: string;
  readonly work: number;
  readonly best: Plan | undefined;
  /** Takes in a plan from elsewhere. */
  adopt(plan: Plan): void;
  /** Searches for about a millisecond, or for one move if that takes longer. */
  advance(): Generator<void, void>;
}
