import type { Brancher } from '../brancher.js';
import type { Assignment } from '../problem.js';

export interface Neighbourhood {
  readonly name: string;
  /** How many tasks or variables it chooses from. */
  readonly size: number;
  /**
   * Keeps most of the solution by assumptions on the current level, and frees about this share of it.
   * False if the assumptions fail at once.
   */
  impose(solution: Assignment, share: number): boolean;
  /** Searches the free part better than a general brancher would. */
  readonly brancher?: Brancher;
  /** Assumes some change to the free part, so that search cannot return to the solution. False if it finds none. */
  perturb?(): boolean;
  /** Checks what the engine and the assumptions do not enforce in full. */
  accepts?(solution: Assignment): boolean;
}

/** Divides a large model, so that a neighbourhood costs in proportion to its region and not to the whole. */
export interface Regions {
  /** Keeps all but the next region of the solution, by assumptions on the current level. */
  enterNext(solution: Assignment): boolean;
  /** Hears that those assumptions have been propagated. */
  settleIn(): void;
}
