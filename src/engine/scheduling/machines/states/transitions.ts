import type { Setups } from '../../model/schedule.js';
import type { Families } from '../families.js';

/** The times between tasks in different states. Those in one state may overlap; in batches, only exactly. */
export class Transitions implements Setups {
  readonly longest: number;

  constructor(
    readonly states: Families,
    readonly inBatches: boolean,
  ) {
    this.longest = states.greatest((from, to) => (from !== to || inBatches ? states.entry(from, to) : 0));
  }

  between(first: number, second: number): number {
    return this.shareState(first, second) ? -Infinity : this.states.between(first, second);
  }

  directly(first: number, second: number): number {
    return this.inBatches ? this.states.between(first, second) : this.between(first, second);
  }

  shareState(first: number, second: number): boolean {
    return this.states.of[first] === this.states.of[second];
  }
}
