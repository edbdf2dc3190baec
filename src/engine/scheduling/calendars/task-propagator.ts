import { EagerPropagator } from '../../core/eager-propagator.js';
import type { Engine } from '../../core/engine.js';
import { Cost } from '../../core/propagator.js';
import { type Lit, neg, not, type Var } from '../../core/types.js';
import type { Task, Time } from '../model/task.js';
import type { Calendar } from './calendar.js';

/** A task on a calendar, with time running one way or the other. */
export interface View {
  readonly start: Time;
  readonly end: Time;
  readonly calendar: Calendar;
}

/**
 * Rules for one task on a calendar, which hold if it is present. Until that is known, a bound that the task could not
 * meet makes it absent, and no other is worth stating.
 */
export abstract class TaskPropagator extends EagerPropagator {
  protected readonly presence: Lit;
  protected readonly duration: Var;
  protected readonly forward: View;
  protected readonly backward: View;

  /** The task must be on its interval's own variables. */
  constructor(engine: Engine, task: Task, calendar: Calendar) {
    super(engine, Cost.Low);
    const { presence, start, end, duration } = task;
    this.presence = presence;
    this.duration = duration;
    this.forward = { start, end, calendar };
    this.backward = { start: end.mirrored(), end: start.mirrored(), calendar: calendar.mirrored };
    for (const x of new Set([start.lower, end.lower, duration])) this.watchBounds(x, 0);
    this.watchTrue(presence);
  }

  override notify(): boolean {
    return !this.domains.isFalse(this.presence);
  }

  protected isNews(x: Var, bound: number): boolean {
    const { domains, presence } = this;
    return domains.isTrue(presence) ? bound > domains.min(x) : bound > domains.max(x) && !domains.isFalse(presence);
  }

  /** Concludes `x >= bound`, which is news, from the premises given so far. */
  protected conclude(x: Var, bound: number): boolean {
    const { presence } = this;
    if (this.domains.isTrue(presence)) return this.setMin(x, bound, this.given(presence).cause());
    if (bound < Infinity) this.givenAtMost(x, bound - 1);
    return this.setTrue(not(presence), this.cause());
  }

  protected isLater({ lower, offset }: Time, time: number): boolean {
    return this.isNews(lower, time - offset);
  }

  protected isEarlier({ upper, offset }: Time, time: number): boolean {
    return this.isNews(neg(upper), offset - time);
  }

  protected concludeFrom({ lower, offset }: Time, time: number): boolean {
    return this.conclude(lower, time - offset);
  }

  protected concludeBy({ upper, offset }: Time, time: number): boolean {
    return this.conclude(neg(upper), offset - time);
  }

  protected givenFrom({ lower, offset }: Time, time: number): this {
    return time > -Infinity ? this.givenAtLeast(lower, time - offset) : this;
  }

  protected givenBy({ upper, offset }: Time, time: number): this {
    return this.givenAtMost(upper, time - offset);
  }
}
