import type { Plan } from './project.js';

/** The jobs in an order in which all precedences go forwards, and a mode for each. */
export interface Outline {
  readonly order: Int32Array;
  readonly mode: Int32Array;
}

/** Makes a good plan out of an outline. */
export interface LocalSearch {
  readonly name: string;
  readonly work: number;
  /** How many plans to evolve at first, and how many children each may have in vain. Few, if a plan is dear. */
  readonly firstPopulation: number;
  readonly patience: number;
  /** The share of a new member's order that is random. The rest is the best plan's. */
  readonly novelty: number;
  /** Yields its best plan so far, about every millisecond and at the end. */
  develop(outline: Outline): Generator<Plan | undefined, void>;
}
