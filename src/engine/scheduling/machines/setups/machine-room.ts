import type { Setups } from '../../model/schedule.js';
import { Roster } from '../roster.js';

/** A task fits on a machine between two neighbours, with its set-up to each. */
export class MachineRoom extends Roster {
  constructor(
    private readonly setups: Setups,
    count: number,
  ) {
    super(count, 0);
  }

  earliestFit(from: number, length: number, _height: number, position: number): number {
    const { start, end, task, setups } = this;
    for (let at = this.placeAfter(from); ; at++) {
      this.steps += 3;
      if (at > 0 && at < this.size && start[at] - end[at - 1] < length) continue;
      const fit = at === 0 ? from : Math.max(from, end[at - 1] + setups.directly(task[at - 1], position));
      if (at === this.size || fit + length + setups.directly(position, task[at]) <= start[at]) return fit;
    }
  }

  protected clash(at: number, from: number, to: number, position: number, isNeighbour: boolean): number {
    const { setups } = this;
    const other = this.task[at];
    const [late, early] = [this.end[at] - from, to - this.start[at]];
    if (!isNeighbour) return Math.min(late, early);
    return this.start[at] <= from ? late + setups.directly(other, position) : early + setups.directly(position, other);
  }
}
