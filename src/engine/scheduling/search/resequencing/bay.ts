import { larger } from '../../../core/arrays.js';
import type { Setups } from '../../model/schedule.js';
import type { Way } from './shop.js';

export const NONE = -1;

/** The operations in their order on each machine, and their times. */
export interface Timetable {
  readonly way: readonly Way[];
  readonly previous: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
}

/**
 * A machine that runs several operations at once, as an oven does: some capacities, and perhaps a state. Its order is
 * that of the starts, so the load can only fall after the start of an operation's predecessor.
 */
export class Bay {
  /** The operations that the one being timed may meet. */
  private readonly running: number[] = [];
  /** How long after an operation's end it can still hold another back. */
  readonly echo: number;
  /** Operations looked at, as a measure of work. */
  private steps = 0;

  constructor(
    private readonly capacities: readonly number[],
    private readonly states: Setups | undefined,
    private readonly longestDuration: number,
  ) {
    this.echo = states?.longest ?? 0;
  }

  /** The earliest start from `ready` on, given the operations before it. */
  earliestStart(timetable: Timetable, operation: number, ready: number): number {
    const { way, previous, start, end } = timetable;
    const { running, states } = this;
    const { position, duration } = way[operation];
    if (previous[operation] === NONE) return ready;
    const first = larger(ready, start[previous[operation]]);
    let time = first;
    let afterBatch = first;
    let count = 0;
    const since = first - this.longestDuration - this.echo;
    for (let other = previous[operation]; other !== NONE && start[other] > since; other = previous[other]) {
      this.steps += 2;
      if (end[other] > first) running[count++] = other;
      const seat = way[other].position;
      if (!states || position === NONE || seat === NONE) continue;
      const clear = end[other] + states.directly(seat, position);
      if (clear <= time) continue;
      const mayJoin = start[other] === first && way[other].duration === duration && states.between(seat, position) < 0;
      if (mayJoin) afterBatch = larger(afterBatch, clear);
      else time = clear;
    }
    for (let k = 0; k < this.capacities.length; k++) time = this.firstRoom(timetable, count, k, way[operation], time);
    return time > first ? larger(time, afterBatch) : time;
  }

  /** The work done since the last call. */
  takeSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }

  private firstRoom({ way, end }: Timetable, count: number, k: number, { heights }: Way, time: number): number {
    for (;;) {
      let load = heights[k];
      let firstEnd = Infinity;
      for (let i = 0; i < count; i++) {
        const other = this.running[i];
        if (end[other] <= time) continue;
        load += way[other].heights[k];
        if (end[other] < firstEnd) firstEnd = end[other];
      }
      this.steps += count;
      if (load <= this.capacities[k] || firstEnd === Infinity) return time;
      time = firstEnd;
    }
  }
}
