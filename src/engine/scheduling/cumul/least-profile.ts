import { lastAtMost, resort } from '../../core/arrays.js';
import type { Domains } from '../../core/domains.js';
import type { Activity } from '../model/task.js';
import type { Windows } from './windows.js';

const enum Corner {
  EarliestStart,
  LatestStart,
  EarliestEnd,
  LatestEnd,
}

/** What an event does to the number of covering activities, plus 2; or that it plays no part. */
const enum Role {
  None,
  EndsCover,
  Plain,
  BeginsCover,
}

/**
 * The least level that the activities can have at each time: the least heights of those that surely execute, and the
 * negative least heights of those that only may. It is a list of segments, within each of which no activity changes
 * from one kind to another. It is built for a stretch of time; before and after that, the level is minus infinity.
 */
export class LeastProfile {
  size = 0;
  /** Segment `i` is `begin[i] <= t < begin[i + 1]`. */
  readonly begin: Float64Array;
  readonly level: Float64Array;
  /** Whether a covering activity surely executes. */
  readonly covered: Uint8Array;
  peak = 0;
  /** Each activity's least height when the profile was built. */
  readonly height: Float64Array;

  private readonly activities: readonly Activity[];
  /** An event is one corner of an activity's window; they are numbered `4 * activity + corner`. */
  private readonly events: Int32Array;
  private eventCount = 0;
  /** Whether `events` has an activity's corners. One that adds nothing until it is present costs no sorting. */
  private readonly isListed: Uint8Array;
  private readonly time: Float64Array;
  private readonly rise: Float64Array;
  private readonly role: Uint8Array;
  private readonly mayBeNegative: readonly boolean[];

  constructor(
    private readonly domains: Domains,
    private readonly windows: Windows,
  ) {
    const { activities } = windows;
    const count = 4 * activities.length;
    this.activities = activities;
    this.mayBeNegative = activities.map(({ height }) => domains.min(height) < 0);
    this.isListed = new Uint8Array(activities.length);
    this.events = new Int32Array(count);
    [this.time, this.rise] = [0, 1].map(() => new Float64Array(count));
    [this.begin, this.level] = [0, 1].map(() => new Float64Array(count + 4));
    [this.role, this.covered] = [0, 1].map(() => new Uint8Array(count + 4));
    this.height = new Float64Array(activities.length);
  }

  /** Builds the profile for `from <= t < to`, and returns the number of activities that took. */
  build(from: number, to: number): number {
    const { events, time, rise, role, begin, level, covered } = this;
    const first = this.windows.firstFrom(from);
    const end = this.windows.endBefore(to);
    for (let i = first; i < end; i++) this.placeEvents(i);
    this.dropIdleEvents(first, end);
    resort(events, time, this.eventCount);

    let last = 1;
    let covering = 0;
    let peak = -Infinity;
    begin[0] = level[0] = -Infinity;
    begin[1] = from;
    level[1] = covered[1] = 0;
    for (let i = 0; i < this.eventCount && time[events[i]] < to; i++) {
      const event = events[i];
      if (role[event] === Role.None) continue;
      if (time[event] > begin[last]) {
        if (level[last] > peak) peak = level[last];
        begin[++last] = time[event];
        level[last] = level[last - 1];
      }
      level[last] += rise[event];
      covering += role[event] - Role.Plain;
      covered[last] = covering > 0 ? 1 : 0;
    }
    this.peak = Math.max(peak, level[last]);
    if (to < Infinity) {
      begin[++last] = to;
      level[last] = -Infinity;
    }
    this.size = last + 1;
    begin[this.size] = Infinity;
    return end - first;
  }

  segmentAt(time: number): number {
    return lastAtMost(this.begin, this.size, time);
  }

  /** Whether the activity is counted as surely executing in the segment. */
  isSure(activity: number, segment: number): boolean {
    return this.spans(4 * activity + Corner.LatestStart, 4 * activity + Corner.EarliestEnd, segment);
  }

  /** The level of all the other activities. */
  levelWithout(activity: number, segment: number): number {
    const height = this.height[activity];
    const counted =
      height < 0
        ? this.spans(4 * activity + Corner.EarliestStart, 4 * activity + Corner.LatestEnd, segment)
        : this.isSure(activity, segment);
    return counted ? this.level[segment] - height : this.level[segment];
  }

  private spans(opening: number, closing: number, segment: number): boolean {
    const begin = this.begin[segment];
    return this.role[opening] !== Role.None && this.time[opening] <= begin && begin < this.time[closing];
  }

  /** Keeps the events of listed activities from `first` until `end`, in their last order, which is nearly sorted. */
  private dropIdleEvents(first: number, end: number): void {
    const { events, isListed } = this;
    let count = 0;
    for (let i = 0; i < this.eventCount; i++) {
      const event = events[i];
      const activity = event >> 2;
      if (activity >= first && activity < end && isListed[activity] === 1) events[count++] = event;
      else isListed[activity] = 0;
    }
    this.eventCount = count;
  }

  private listEvents(activity: number): void {
    const { events } = this;
    const at = 4 * activity;
    const ends = !this.activities[activity].task.isEndless;
    if (this.mayBeNegative[activity]) events[this.eventCount++] = at + Corner.EarliestStart;
    events[this.eventCount++] = at + Corner.LatestStart;
    if (ends) events[this.eventCount++] = at + Corner.EarliestEnd;
    if (ends && this.mayBeNegative[activity]) events[this.eventCount++] = at + Corner.LatestEnd;
    this.isListed[activity] = 1;
  }

  private placeEvents(activity: number): void {
    const { domains, time, rise, role } = this;
    const { task, height, covers } = this.activities[activity];
    const at = 4 * activity;
    const least = (this.height[activity] = domains.min(height));
    const isPresent = domains.isTrue(task.presence);
    if (!isPresent && (least >= 0 || domains.isFalse(task.presence))) {
      role[at + Corner.EarliestStart] = role[at + Corner.LatestStart] = Role.None;
      this.isListed[activity] = 0;
      return;
    }
    if (this.isListed[activity] === 0) this.listEvents(activity);
    const lst = (time[at + Corner.LatestStart] = task.start.max(domains));
    const ect = (time[at + Corner.EarliestEnd] = task.end.min(domains));
    const sure = lst < ect && isPresent;
    role[at + Corner.LatestStart] = sure ? (covers ? Role.BeginsCover : Role.Plain) : Role.None;
    role[at + Corner.EarliestEnd] = sure ? (covers ? Role.EndsCover : Role.Plain) : Role.None;
    rise[at + Corner.LatestStart] = least > 0 ? least : 0;
    rise[at + Corner.EarliestEnd] = least > 0 ? -least : 0;
    if (!this.mayBeNegative[activity]) return;

    time[at + Corner.EarliestStart] = task.start.min(domains);
    time[at + Corner.LatestEnd] = task.end.max(domains);
    role[at + Corner.EarliestStart] = role[at + Corner.LatestEnd] =
      least < 0 && task.mayExecute(domains) ? Role.Plain : Role.None;
    rise[at + Corner.EarliestStart] = least;
    rise[at + Corner.LatestEnd] = -least;
  }
}
