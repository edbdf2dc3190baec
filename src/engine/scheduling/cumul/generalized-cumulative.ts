import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { Cost, Propagator } from '../../core/propagator.js';
import { neg, type Var } from '../../core/types.js';
import { Changes } from './changes.js';
import { CumulativeCauses, Rule } from './cumulative-causes.js';
import { LeastProfile } from './least-profile.js';
import { LevelExplainer, NO_ACTIVITY } from './level-explainer.js';
import type { Activity } from '../model/task.js';
import { Windows } from './windows.js';

/**
 * At every covered time, the signed heights of the executing activities add up to at most `capacity`
 * (Beldiceanu and Carlsson, 2002). A lower capacity is a second instance, on negated heights.
 * Filters by time-tabling on the least profile, and looks only at the activities that can meet a change.
 */
export class GeneralizedCumulative extends Propagator {
  readonly activities: readonly Activity[];
  readonly levels: LevelExplainer;
  private readonly windows: Windows;
  private readonly profile: LeastProfile;
  private readonly changes: Changes;
  private readonly causes: CumulativeCauses;
  /** Such an activity was no part of the profile before it became absent, so nothing follows from that or after it. */
  private readonly isNeverNegative: readonly boolean[];

  constructor(
    engine: Engine,
    activities: readonly Activity[],
    private readonly capacity: Var,
  ) {
    super(engine, Cost.Medium);
    this.windows = new Windows(this.domains, activities);
    this.activities = this.windows.activities;
    this.isNeverNegative = this.activities.map(({ height }) => this.domains.min(height) >= 0);
    this.changes = new Changes(this.windows);
    this.profile = new LeastProfile(this.domains, this.windows);
    this.levels = new LevelExplainer(engine, this.windows);
    this.causes = new CumulativeCauses(this.trail, this.activities, capacity, this.levels);
    this.watchMin(neg(capacity), activities.length);
    this.activities.forEach(({ task: { start, end, duration, presence }, height }, i) => {
      for (const x of new Set([start.lower, neg(start.upper), end.lower, neg(end.upper), height])) this.watchMin(x, i);
      this.watchBounds(duration, i);
      this.watchLiteral(presence, i);
    });
  }

  override notify(i: number): boolean {
    if (i === this.activities.length) this.changes.addEverything();
    else if (this.isNeverNegative[i] && this.domains.isFalse(this.activities[i].task.presence)) return false;
    else this.changes.add(i);
    return true;
  }

  propagate(): boolean {
    const { changes, windows } = this;
    while (changes.take())
      if (!this.filter(windows.firstFrom(changes.from), windows.endBefore(changes.to))) return false;
    return true;
  }

  /** Applies the rules to the activities from `first` until `end`. */
  private filter(first: number, end: number): boolean {
    const { domains, activities, profile, windows } = this;
    if (first >= end) return true;
    this.spend(10 * profile.build(windows.begin[first], windows.reach[end - 1]) + 8 * (end - first));
    if (!this.checkOverload()) return false;
    const room = domains.max(this.capacity) - profile.peak;
    for (let i = first; i < end; i++) {
      const { task, height } = activities[i];
      const least = profile.height[i];
      if (!task.mayExecute(domains)) continue;
      const isPlaced =
        domains.isTrue(task.presence) && domains.isFixed(task.start.lower) && domains.isFixed(task.end.lower);
      if (!isPlaced && Math.max(least, 0) > room && !(this.forbidStart(i) && this.forbidEnd(i) && this.capLength(i)))
        return false;
      if (!isPlaced && least < 0 && -least > room && !this.makeMandatory(i)) return false;
      if (domains.max(height) - Math.min(least, 0) > room && !this.capHeight(i)) return false;
    }
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    this.causes.explain(cause, bound, why);
  }

  /** Overload: the capacity is at least the least level at each surely covered time. */
  private checkOverload(): boolean {
    const { profile } = this;
    let highest = -1;
    let level = this.domains.min(this.capacity);
    for (let at = 0; at < profile.size; at++) {
      if (profile.covered[at] && profile.level[at] > level) level = profile.level[(highest = at)];
    }
    if (highest < 0) return true;
    const time = this.middleOf(highest);
    return this.setMin(this.capacity, level, this.causes.note(Rule.Overload, NO_ACTIVITY, time, time));
  }

  /** Forbid: an activity cannot execute where it would overload. Left without room, it becomes absent. */
  private forbidStart(i: number): boolean {
    const { domains, profile } = this;
    const { task } = this.activities[i];
    const { start } = task;
    const first = task.isEndless ? this.lastForbidden(i) : profile.segmentAt(start.min(domains));
    for (let at = first, ect = task.earliestEnd(domains); profile.begin[at] < ect; at++) {
      if (!this.isForbidden(i, at)) continue;
      // An activity that may be empty can start at a forbidden time, so long as it ends there.
      const clear =
        task.minDuration(domains) > 0 ? profile.begin[at + 1] : Math.min(profile.begin[at + 1], task.end.min(domains));
      const bound = Math.min(clear, Math.max(start.max(domains), profile.begin[at]) + 1);
      if (bound <= start.min(domains) || bound <= profile.begin[at]) continue;
      if (
        !this.setMin(
          start.lower,
          bound - start.offset,
          this.causes.note(Rule.ForbidStart, i, profile.begin[at], bound - 1),
        )
      )
        return false;
      if (task.isEndless || bound > start.max(domains)) break;
      ect = task.earliestEnd(domains);
    }
    return true;
  }

  /** A step has to start after the last time that is forbidden to it. Past the last segment if there is none. */
  private lastForbidden(i: number): number {
    const { domains, profile } = this;
    const { start, presence } = this.activities[i].task;
    const est = start.min(domains);
    const last = domains.isTrue(presence) ? profile.segmentAt(start.max(domains)) : profile.size - 1;
    let at = last;
    while (at >= 0 && profile.begin[at + 1] > est && !this.isForbidden(i, at)) at--;
    this.spend(last - at);
    return at >= 0 && profile.begin[at + 1] > est ? at : profile.size;
  }

  private forbidEnd(i: number): boolean {
    const { domains, profile } = this;
    const { task } = this.activities[i];
    const { end } = task;
    if (task.isEndless) return true;
    for (
      let at = profile.segmentAt(end.max(domains) - 1), lst = task.latestStart(domains);
      profile.begin[at + 1] > lst;
      at--
    ) {
      if (!this.isForbidden(i, at)) continue;
      const clear =
        task.minDuration(domains) > 0 ? profile.begin[at] : Math.max(profile.begin[at], task.start.max(domains));
      const bound = Math.max(clear, Math.min(end.min(domains), profile.begin[at + 1]) - 1);
      if (bound >= end.max(domains) || bound >= profile.begin[at + 1]) continue;
      if (
        !this.setMax(
          end.upper,
          bound - end.offset,
          this.causes.note(Rule.ForbidEnd, i, bound, profile.begin[at + 1] - 1),
        )
      )
        return false;
      if (bound < end.min(domains)) break;
      lst = task.latestStart(domains);
    }
    return true;
  }

  /** Mandatory: a negative activity executes wherever the others alone would overload. */
  private makeMandatory(i: number): boolean {
    const { domains, profile } = this;
    const { presence, start, end, isEndless } = this.activities[i].task;
    const limit = domains.max(this.capacity) + profile.height[i];
    const until = isEndless && domains.isTrue(presence) ? start.max(domains) : end.max(domains);
    for (let at = profile.segmentAt(start.min(domains)); profile.begin[at] < until; at++) {
      this.spend(1);
      if (profile.level[at] <= limit || !profile.covered[at] || profile.isSure(i, at)) continue;
      const [from, to] = [profile.begin[at], profile.begin[at + 1] - 1];
      if (!domains.isTrue(presence) && !this.setTrue(presence, this.causes.note(Rule.Mandatory, i, from, to)))
        return false;
      if (
        from < start.max(domains) &&
        !this.setMax(start.upper, from - start.offset, this.causes.note(Rule.MandatoryStart, i, from, to))
      )
        return false;
      if (isEndless) return true;
      if (
        to >= end.min(domains) &&
        !this.setMin(end.lower, to + 1 - end.offset, this.causes.note(Rule.MandatoryEnd, i, from, to))
      )
        return false;
    }
    return true;
  }

  /** Height: an activity is no higher than the room where it surely executes, or the most room where it must. */
  private capHeight(i: number): boolean {
    const { domains, profile } = this;
    const { task, height } = this.activities[i];
    if (domains.isFixed(height) || !domains.isTrue(task.presence)) return true;
    const lst = task.start.max(domains);
    const ect = task.end.min(domains);
    for (let at = profile.segmentAt(lst); lst < ect && profile.begin[at] < ect; at++) {
      const room = this.roomFor(i, at);
      const time = Math.max(lst, profile.begin[at]);
      if (room < domains.max(height) && !this.setMax(height, room, this.causes.note(Rule.Height, i, time, time)))
        return false;
    }
    if (lst < ect || task.minDuration(domains) === 0) return true;

    const [first, last] = [profile.segmentAt(ect - 1), profile.segmentAt(lst)];
    let room = -Infinity;
    for (let at = first; at <= last && room < domains.max(height); at++) room = Math.max(room, this.roomFor(i, at));
    if (room >= domains.max(height)) return true;
    const cause = this.causes.open(Rule.Height, i);
    for (let at = first; at <= last; at++) this.noteSegment(at, ect - 1, lst);
    this.causes.close();
    return this.setMax(height, room, cause);
  }

  /** Length: an activity is no longer than the longest stretch of its window that is free of forbidden times. */
  private capLength(i: number): boolean {
    const { domains, profile } = this;
    const { task } = this.activities[i];
    if (task.isEndless || domains.isFixed(task.duration) || !domains.isTrue(task.presence)) return true;
    const est = task.start.min(domains);
    const lct = task.end.max(domains);
    const first = profile.segmentAt(est);
    let longest = 0;
    let free = est;
    for (let at = first; profile.begin[at] < lct; at++) {
      if (!this.isForbidden(i, at)) continue;
      longest = Math.max(longest, profile.begin[at] - free);
      free = profile.begin[at + 1];
    }
    longest = Math.max(longest, lct - free);
    if (longest >= domains.max(task.duration)) return true;
    const cause = this.causes.open(Rule.Length, i);
    for (let at = first; profile.begin[at] < lct; at++) if (this.isForbidden(i, at)) this.noteSegment(at, est, lct - 1);
    this.causes.close();
    return this.setMax(task.duration, longest, cause);
  }

  /** The greatest height that the activity could have in a segment. */
  private roomFor(i: number, segment: number): number {
    const { profile } = this;
    if (!this.activities[i].covers && !profile.covered[segment]) return Infinity;
    return this.domains.max(this.capacity) - profile.levelWithout(i, segment);
  }

  private isForbidden(i: number, segment: number): boolean {
    const { level, height } = this.profile;
    // Most segments have room even with the activity counted twice.
    if (level[segment] + (height[i] > 0 ? height[i] : 0) <= this.domains.max(this.capacity)) return false;
    return this.roomFor(i, segment) < height[i];
  }

  private middleOf(segment: number): number {
    const { begin } = this.profile;
    return begin[segment + 1] === Infinity ? begin[segment] : Math.floor((begin[segment] + begin[segment + 1] - 1) / 2);
  }

  private noteSegment(segment: number, from: number, to: number): void {
    const { begin } = this.profile;
    this.causes.addStretch(Math.max(from, begin[segment]), Math.min(to, begin[segment + 1] - 1));
  }
}
