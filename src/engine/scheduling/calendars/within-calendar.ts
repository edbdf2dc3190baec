import { TaskPropagator, type View } from './task-propagator.js';

/** A task executes at open times only, so one that is not empty lies within a single stretch. */
export class WithinCalendar extends TaskPropagator {
  propagate(): boolean {
    const { forward, backward } = this;
    this.spend(30);
    return this.pushStart(forward) && this.pushStart(backward) && this.capEnd(forward) && this.capEnd(backward);
  }

  /** Moves the start to the first stretch with room for the task. */
  private pushStart({ start, calendar }: View): boolean {
    const { domains, duration } = this;
    const { begin, end } = calendar;
    const length = domains.min(duration);
    if (length === 0) return true;
    const earliest = start.min(domains);
    const latest = start.max(domains);
    const first = calendar.stretchFrom(earliest);
    let k = first;
    while (begin[k] <= latest && Math.max(earliest, begin[k]) + length > end[k]) k++;
    this.spend(k - first);
    if (!this.isLater(start, begin[k])) return true;
    const tooLate = end[first] - length + 1;
    return this.givenFrom(start, k > first && tooLate > begin[first] ? tooLate : calendar.closedFrom(first))
      .givenAtLeast(duration, k > first ? length : 1)
      .concludeFrom(start, begin[k]);
  }

  /** A task ends no later than the last stretch in which it can start, unless it is empty. */
  private capEnd({ start, end, calendar }: View): boolean {
    const latest = start.max(this.domains);
    const k = calendar.stretchFrom(latest);
    const limit = calendar.begin[k] <= latest ? calendar.end[k] : latest;
    return !this.isEarlier(end, limit) || this.givenBy(start, limit).concludeBy(end, limit);
  }
}
