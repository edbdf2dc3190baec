import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { neg, type Var } from '../../core/types.js';
import type { Task } from '../model/task.js';
import type { Calendar } from './calendar.js';
import { TaskPropagator, type View } from './task-propagator.js';

/** The causes of a pushed end. Its premises are found when asked for, since a lesser bound needs less of the start. */
const enum Pushed {
  Forward = -1,
  Backward = -2,
}

/**
 * A task executes at exactly `work` open times, and pauses in between. Its *span* at a start is how long that takes.
 * Within a stretch the span never shrinks as the start moves on, and it stays the same until the end meets a pause.
 * That it is empty exactly when it has no work is left to clauses.
 */
export class AcrossCalendar extends TaskPropagator {
  constructor(
    engine: Engine,
    task: Task,
    private readonly work: Var,
    calendar: Calendar,
  ) {
    super(engine, task, calendar);
    this.watchBounds(work, 0);
  }

  propagate(): boolean {
    const { domains, forward, backward, work } = this;
    this.spend(25);
    if (!this.pushStart(forward)) return false;
    // Looking one way is enough to see that a task cannot be present, and a start and its work settle the duration.
    if (!domains.isTrue(this.presence)) return this.pushEnd(forward, Pushed.Forward);
    if (domains.isFixed(forward.start.lower) && domains.isFixed(work) && domains.min(work) > 0)
      return this.boundDuration(forward);
    this.spend(60);
    return (
      this.pushStart(backward) &&
      this.boundDuration(forward) &&
      this.pushEnd(forward, Pushed.Forward) &&
      this.pushEnd(backward, Pushed.Backward) &&
      this.capEnd(forward) &&
      this.capEnd(backward) &&
      this.boundWork(forward)
    );
  }

  override explain(cause: number, bound: number, why: Explanation): void {
    if (cause >= 0) return super.explain(cause, bound, why);
    const { start, end, calendar } = cause === Pushed.Forward ? this.forward : this.backward;
    const from = calendar.timeOf(calendar.workBefore(bound + end.offset - 1) + 1 - why.addMin(this.work));
    why.add(this.presence);
    if (from > -Infinity) start.addAtLeast(why, from);
  }

  /** Moves the start to the first open time at which the span suits the duration. */
  private pushStart({ start, calendar }: View): boolean {
    const { domains, duration, work } = this;
    const least = domains.min(work);
    const most = domains.max(work);
    if (least < 1) return true;
    const earliest = start.min(domains);
    const latest = start.max(domains);
    let time = earliest;
    let tooLong = Infinity;
    let tooShort = 0;
    let isOnlyClosed = true;
    for (let k = calendar.stretchFrom(time); ; isOnlyClosed = false, this.spend(20)) {
      if (time >= calendar.end[k]) k++;
      time = Math.max(time, calendar.begin[k]);
      if (time > latest) break;
      const soonest = calendar.finish(time, least);
      const finish = most === least ? soonest : calendar.finish(time, most);
      if (soonest - time > domains.max(duration)) {
        tooLong = Math.min(tooLong, soonest - time);
        time = calendar.end[k];
      } else if (finish - time < domains.min(duration)) {
        tooShort = Math.max(tooShort, finish - time);
        time = Math.min(calendar.end[k], time + 1 + slackAfter(calendar, finish));
      } else {
        break;
      }
    }
    if (!this.isLater(start, time)) return true;
    if (isOnlyClosed) this.givenFrom(start, calendar.closedFrom(calendar.stretchFrom(earliest))).givenAtLeast(work, 1);
    else this.givenFrom(start, earliest).givenMin(work);
    if (tooLong < Infinity) this.givenAtMost(duration, tooLong - 1);
    if (tooShort > 0) this.givenAtLeast(duration, tooShort + 1).givenMax(work);
    return this.concludeFrom(start, time);
  }

  /** Once the start's stretch is known, the duration lies between the spans at its two bounds. */
  private boundDuration({ start, calendar }: View): boolean {
    const { domains, duration, work } = this;
    const earliest = start.min(domains);
    const latest = start.max(domains);
    const k = calendar.stretchFrom(earliest);
    if (domains.min(work) < 1 || earliest < calendar.begin[k] || latest >= calendar.end[k]) return true;
    const soonest = calendar.finish(earliest, domains.min(work));
    if (soonest < Infinity && this.isNews(duration, soonest - earliest)) {
      const from = earliest - (soonest - 1 - calendar.begin[calendar.stretchFrom(soonest - 1)]);
      this.givenFrom(start, Math.max(from, calendar.begin[k])).givenBy(start, calendar.end[k]);
      if (!this.givenMin(work).conclude(duration, soonest - earliest)) return false;
    }
    const finish = calendar.finish(latest, domains.max(work));
    if (!this.isNews(neg(duration), latest - finish)) return true;
    return this.givenFrom(start, calendar.closedFrom(k))
      .givenBy(start, Math.min(calendar.end[k], latest + slackAfter(calendar, finish)))
      .givenMax(work)
      .conclude(neg(duration), latest - finish);
  }

  private pushEnd({ start, end, calendar }: View, cause: Pushed): boolean {
    const { domains, work } = this;
    if (domains.min(work) < 1) return true;
    const earliest = start.min(domains);
    const finish = calendar.finish(earliest, domains.min(work));
    if (!this.isLater(end, finish)) return true;
    if (domains.isTrue(this.presence)) return this.setMin(end.lower, finish - end.offset, cause);
    return this.givenFrom(start, earliest).givenMin(work).concludeFrom(end, finish);
  }

  private capEnd({ start, end, calendar }: View): boolean {
    const { domains, work } = this;
    if (domains.max(work) < 1) return true;
    const latest = start.max(domains);
    const finish = calendar.finish(latest, domains.max(work));
    return !this.isEarlier(end, finish) || this.givenBy(start, latest).givenMax(work).concludeBy(end, finish);
  }

  /** The work is at least what the task surely covers, and at most what its window holds. */
  private boundWork({ start, end, calendar }: View): boolean {
    const { domains, work } = this;
    const lst = start.max(domains);
    const ect = end.min(domains);
    const least = lst < ect ? calendar.workBefore(ect) - calendar.workBefore(lst) : 0;
    if (this.isNews(work, least)) {
      if (lst < ect) this.givenBy(start, lst).givenFrom(end, ect);
      if (!this.conclude(work, least)) return false;
    }
    const est = start.min(domains);
    const lct = end.max(domains);
    const negated = calendar.workBefore(est) - calendar.workBefore(lct);
    return (
      !this.isNews(neg(work), negated) || this.givenFrom(start, est).givenBy(end, lct).conclude(neg(work), negated)
    );
  }
}

/** How much later a task that ends at `finish` could end without meeting a pause. */
const slackAfter = (calendar: Calendar, finish: number): number =>
  calendar.end[calendar.stretchFrom(finish - 1)] - finish;
