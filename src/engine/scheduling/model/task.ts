import type { Domains } from '../../core/domains.js';
import type { Explanation } from '../../core/explanation.js';
import { type Lit, neg, type Var, ZERO } from '../../core/types.js';

/** A conditional interval: if present, it executes from `start` until just before `start + duration`. */
export interface Interval {
  readonly presence: Lit;
  readonly start: Var;
  readonly duration: Var;
}

/**
 * A point in time: at least `lower + offset` and at most `upper + offset`.
 * The two are one variable, unless they are the bounds that hold if an optional task is present.
 */
export class Time {
  constructor(
    readonly lower: Var,
    readonly upper: Var,
    readonly offset: number,
  ) {}

  min(domains: Domains | Explanation): number {
    return domains.min(this.lower) + this.offset;
  }

  max(domains: Domains | Explanation): number {
    return domains.max(this.upper) + this.offset;
  }

  addAtLeast(why: Explanation, time: number): void {
    why.addAtLeast(this.lower, time - this.offset);
  }

  addAtMost(why: Explanation, time: number): void {
    why.addAtMost(this.upper, time - this.offset);
  }

  plus(delay: number): Time {
    return new Time(this.lower, this.upper, this.offset + delay);
  }

  mirrored(): Time {
    return new Time(neg(this.upper), neg(this.lower), 0 - this.offset);
  }
}

const NEVER = new Time(ZERO, ZERO, Infinity);

/** An interval as propagators see it. It executes at `start <= t < end`. */
export class Task {
  readonly presence: Lit;
  /** Has no meaning for an endless task. */
  readonly duration: Var;
  readonly isEndless: boolean;

  constructor(
    /** What it was made from. */
    readonly interval: Interval,
    readonly start: Time,
    readonly end: Time,
    /** Whether it starts where its interval ends. */
    readonly followsInterval = false,
  ) {
    this.presence = interval.presence;
    this.duration = interval.duration;
    this.isEndless = end === NEVER;
  }

  /** A task with the same presence that begins at this one's start or end, and never ends. */
  foreverFrom(point: 'start' | 'end'): Task {
    return new Task(this.interval, this[point], NEVER, point === 'end');
  }

  /** The same task with time running backwards, so that one rule serves for starts and for ends. */
  mirrored(): Task {
    return new Task(this.interval, this.end.mirrored(), this.start.mirrored());
  }

  minDuration(domains: Domains | Explanation): number {
    return this.isEndless ? Infinity : domains.min(this.duration);
  }

  mayExecute(domains: Domains): boolean {
    if (domains.isFalse(this.presence)) return false;
    return this.isEndless || (domains.max(this.duration) > 0 && this.start.min(domains) < this.end.max(domains));
  }

  /** Counts the duration too, since the end may lag behind a start that has just moved. */
  earliestEnd(domains: Domains | Explanation): number {
    return Math.max(this.end.min(domains), this.start.min(domains) + this.minDuration(domains));
  }

  latestStart(domains: Domains | Explanation): number {
    return Math.min(
      this.start.max(domains),
      this.isEndless ? Infinity : this.end.max(domains) - domains.min(this.duration),
    );
  }

  addEndsAfter(why: Explanation, time: number): void {
    if (this.end.min(why) > time) this.end.addAtLeast(why, time + 1);
    else this.start.addAtLeast(why, time + 1 - why.addMin(this.duration));
  }

  addStartsBy(why: Explanation, time: number): void {
    if (this.start.max(why) <= time) this.start.addAtMost(why, time);
    else this.end.addAtMost(why, time + why.addMin(this.duration));
  }

  addNotEmpty(why: Explanation): void {
    if (!this.isEndless) why.addAtLeast(this.duration, 1);
  }

  /** Premises for executing throughout `from..to`. */
  addExecutes(why: Explanation, from: number, to: number): void {
    why.add(this.presence);
    this.addStartsBy(why, from);
    this.addEndsAfter(why, to);
  }
}

/** A task with a signed height. */
export interface Activity {
  readonly task: Task;
  readonly height: Var;
  /** Whether the capacity applies to the times at which it executes. */
  readonly covers: boolean;
}

export const mirrored = (tasks: readonly Task[]): Task[] => tasks.map((task) => task.mirrored());
