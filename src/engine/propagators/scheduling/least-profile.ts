import { indices, lastAtMost, resort } from '../../core/arrays.js';
import type { Domains } from '../../core/domains.js';
import type { Activity } from './task.js';

const enum Corner {
  EarliestStart,
  LatestStart,
  EarliestEnd,
  LatestEnd,
}

/**
 * The least level that the activities can have at each time: the least heights of those that surely execute, and the
 * negative least heights of those that only may. It is a list of segments, from minus infinity on, within each of
 * which no activity changes from one kind to another.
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

  /** An event is one corner of an activity's window; they are numbered `4 * activity + corner`. */
  private readonly events: Int32Array;
  private readonly time: Float64Array;
  private readonly rise: Float64Array;
  /** 0 for an event that plays no part, and otherwise 2 plus its change to the number of covering activities. */
  private readonly role: Uint8Array;

  constructor(
    private readonly domains: Domains,
    private readonly activities: readonly Activity[],
  ) {
    const count = 4 * activities.length;
    this.events = indices(count).filter((event) => {
      const { task, height } = activities[event >> 2];
      const corner: Corner = event & 3;
      if (task.isEndless && corner >= Corner.EarliestEnd) return false;
      return domains.min(height) < 0 || corner === Corner.LatestStart || corner === Corner.EarliestEnd;
    });
    this.time = new Float64Array(count);
    this.rise = new Float64Array(count);
    this.role = new Uint8Array(count);
    this.height = new Float64Array(activities.length);
    this.begin = new Float64Array(this.events.length + 2);
    this.level = new Float64Array(this.events.length + 1);
    this.covered = new Uint8Array(this.events.length + 1);
  }

  build(): void {
    const { events, time, rise, role, begin, level, covered } = this;
    for (let i = 0; i < this.activities.length; i++) this.placeEvents(i);
    resort(events, time, events.length);

    let last = 0;
    let covering = 0;
    begin[0] = -Infinity;
    level[0] = covered[0] = this.peak = 0;
    for (let i = 0; i < events.length; i++) {
      const event = events[i];
      if (role[event] === 0) continue;
      if (time[event] > begin[last]) {
        this.peak = Math.max(this.peak, level[last]);
        begin[++last] = time[event];
        level[last] = level[last - 1];
      }
      level[last] += rise[event];
      covering += role[event] - 2;
      covered[last] = covering > 0 ? 1 : 0;
    }
    this.peak = Math.max(this.peak, level[last]);
    this.size = last + 1;
    begin[this.size] = Infinity;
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
    return this.role[opening] !== 0 && this.time[opening] <= begin && begin < this.time[closing];
  }

  private placeEvents(activity: number): void {
    const { domains, time, rise, role } = this;
    const { task, height, covers } = this.activities[activity];
    const at = 4 * activity;
    const least = (this.height[activity] = domains.min(height));
    const lst = (time[at + Corner.LatestStart] = task.start.max(domains));
    const ect = (time[at + Corner.EarliestEnd] = task.end.min(domains));
    time[at + Corner.EarliestStart] = task.start.min(domains);
    time[at + Corner.LatestEnd] = task.end.max(domains);

    const sure = lst < ect && domains.isTrue(task.presence);
    role[at + Corner.LatestStart] = sure ? (covers ? 3 : 2) : 0;
    role[at + Corner.EarliestEnd] = sure ? (covers ? 1 : 2) : 0;
    rise[at + Corner.LatestStart] = Math.max(least, 0);
    rise[at + Corner.EarliestEnd] = -Math.max(least, 0);

    role[at + Corner.EarliestStart] = role[at + Corner.LatestEnd] = least < 0 && task.mayExecute(domains) ? 2 : 0;
    rise[at + Corner.EarliestStart] = least;
    rise[at + Corner.LatestEnd] = -least;
  }
}
