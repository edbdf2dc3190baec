import { grown } from './arrays.js';
import { Cost } from './propagator.js';

export const NONE = -1;
const NOT_QUEUED = -2;

/** The propagators waiting to run: one first-in, first-out list for each cost, linked through `next`. */
export class Agenda {
  private cost = new Uint8Array(16);
  private next = new Int32Array(16);
  private readonly first = new Int32Array(Cost.High + 1).fill(NONE);
  private readonly last = new Int32Array(Cost.High + 1);

  register(id: number, cost: Cost): void {
    this.cost = grown(this.cost, id + 1);
    this.next = grown(this.next, id + 1);
    this.cost[id] = cost;
    this.next[id] = NOT_QUEUED;
  }

  push(id: number): void {
    if (this.next[id] !== NOT_QUEUED) return;
    const cost = this.cost[id];
    this.next[id] = NONE;
    if (this.first[cost] === NONE) this.first[cost] = id;
    else this.next[this.last[cost]] = id;
    this.last[cost] = id;
  }

  pop(maxCost: Cost): number {
    for (let cost = Cost.Low; cost <= maxCost; cost++) {
      const id = this.first[cost];
      if (id === NONE) continue;
      this.first[cost] = this.next[id];
      this.next[id] = NOT_QUEUED;
      return id;
    }
    return NONE;
  }

  clear(): void {
    while (this.pop(Cost.High) !== NONE);
  }
}
