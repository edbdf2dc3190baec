import { Roster } from '../roster.js';
import type { Transitions } from './transitions.js';

/** A task fits where it keeps its transition to every task that it may not overlap, or joins a batch. */
export class StateRoom extends Roster {
  constructor(private readonly transitions: Transitions) {
    super(transitions.states.of.length, transitions.longest);
  }

  earliestFit(from: number, length: number, _height: number, position: number): number {
    const { start, end, task, transitions, reach } = this;
    // A move past one task may run into another that has been passed.
    for (let tried = -Infinity; tried < from;) {
      tried = from;
      let at = this.placeAfter(from - this.longestTask - reach);
      for (; at < this.size && start[at] < from + length + reach; at++) {
        this.steps += 6;
        if (this.clash(at, from, from + length, position) <= 0) continue;
        const joins = start[at] > from && this.isBatch(at, start[at], start[at] + length, position);
        from = joins ? start[at] : end[at] + transitions.directly(task[at], position);
      }
    }
    return from;
  }

  protected clash(at: number, from: number, to: number, position: number): number {
    const { transitions } = this;
    const other = this.task[at];
    if (this.isBatch(at, from, to, position)) return 0;
    return Math.min(
      this.end[at] + transitions.directly(other, position) - from,
      to + transitions.directly(position, other) - this.start[at],
    );
  }

  private isBatch(at: number, from: number, to: number, position: number): boolean {
    return this.start[at] === from && this.end[at] === to && this.transitions.shareState(this.task[at], position);
  }
}
