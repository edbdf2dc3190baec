import type { Domains } from '../../../core/domains.js';
import type { Engine } from '../../../core/engine.js';
import type { Explanation } from '../../../core/explanation.js';
import { Cost, Propagator } from '../../../core/propagator.js';
import { type Lit, neg, not, type Var } from '../../../core/types.js';
import type { Task } from '../../model/task.js';
import { type Polyline, SlidingArea } from './polylines.js';
import type { StepFunction } from './step-function.js';

/** A cause is one of these. The last two are for the first part, and each further part has the next two. */
const enum Rule {
  Total,
  Absent,
  Earliest,
  Latest,
}

/**
 * If a task is present, `total` is at least the sum of some polylines of its times. If not, `total` is 0, which
 * clauses see to. The other side is a second instance, on the negated function and total.
 */
export class LeastArea extends Propagator {
  private readonly presence: Lit;

  constructor(
    engine: Engine,
    task: Task,
    private readonly parts: readonly Polyline[],
    private readonly total: Var,
  ) {
    super(engine, Cost.Low);
    this.presence = task.presence;
    for (const { time } of parts) this.watchBounds(time.lower, 0);
    this.watchMin(neg(total), 0);
    this.watchTrue(task.presence);
  }

  override notify(): boolean {
    return !this.domains.isFalse(this.presence);
  }

  propagate(): boolean {
    const { domains, presence, parts, total } = this;
    if (domains.isFalse(presence)) return true;
    this.spend(20 * parts.length);
    const sum = this.leastSum(domains);
    if (!domains.isTrue(presence)) {
      if (sum > domains.max(total)) return this.setTrue(not(presence), Rule.Absent);
      return this.setMin(total, Math.min(0, sum), Rule.Total);
    }
    if (!this.setMin(total, sum, Rule.Total)) return false;
    for (let i = 0; i < parts.length; i++) if (!this.trim(i)) return false;
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const trimmed = cause >= Rule.Earliest ? this.parts[(cause - Rule.Earliest) >> 1] : undefined;
    const rule: Rule = trimmed ? Rule.Earliest + (cause & 1) : cause;
    if (trimmed || (rule === Rule.Total && bound > 0)) why.add(this.presence);
    // A trimmed part's window is the times that were ruled out.
    const windows = this.parts.map((part) => {
      const { time } = part;
      const from = part === trimmed && rule === Rule.Latest ? time.offset - bound + 1 : time.min(why);
      const to = part === trimmed && rule === Rule.Earliest ? time.offset + bound - 1 : time.max(why);
      return { part, from, to };
    });
    let spare = this.rest(why) - (rule === Rule.Total ? bound : why.addMax(this.total) + 1);
    this.explainRest(why);
    for (const { part, from, to } of windows) spare += part.least(from, to);
    for (const { part, from, to } of windows) {
      const { time } = part;
      const limit = part.least(from, to) - spare - 1;
      const first = Math.min(from, why.givenMin(time.lower) + time.offset);
      const last = Math.max(to, time.offset - why.givenMin(neg(time.upper)));
      if (part !== trimmed || rule === Rule.Earliest)
        time.addAtLeast(why, part.firstAtMost(from, first, -1, limit) + 1);
      if (part !== trimmed || rule === Rule.Latest) time.addAtMost(why, part.firstAtMost(to, last, 1, limit) - 1);
      spare = 0;
    }
  }

  /** What the integral has at least beside the parts. It also brings them up to date with these bounds. */
  protected rest(_bounds: Domains | Explanation): number {
    return 0;
  }

  protected explainRest(_why: Explanation): void {}

  private leastSum(domains: Domains, except?: Polyline): number {
    let sum = this.rest(domains);
    for (const part of this.parts)
      if (part !== except) sum += part.least(part.time.min(domains), part.time.max(domains));
    return sum;
  }

  /** Moves both bounds of a part's time past the values that would make the total too high. */
  private trim(i: number): boolean {
    const { domains } = this;
    const part = this.parts[i];
    const { time } = part;
    if (domains.isFixed(time.lower)) return true;
    const limit = domains.max(this.total) - this.leastSum(domains, part);
    const first = part.firstAtMost(time.min(domains), time.max(domains), 1, limit);
    const last = first > time.max(domains) ? first : part.firstAtMost(time.max(domains), first, -1, limit);
    return (
      this.setMin(time.lower, first - time.offset, Rule.Earliest + 2 * i) &&
      this.setMax(time.upper, last - time.offset, Rule.Latest + 2 * i)
    );
  }
}

/** The bound by a window that slides with the start. It is exact if the duration is fixed, or no level is negative. */
export class LeastSlidingArea extends LeastArea {
  private readonly window: SlidingArea;
  private readonly duration: Var;

  constructor(
    engine: Engine,
    task: Task,
    private readonly f: StepFunction,
    total: Var,
  ) {
    const window = new SlidingArea(engine, f, task.start);
    super(engine, task, [window], total);
    this.window = window;
    this.duration = task.duration;
    this.watchBounds(task.duration, 0);
  }

  protected override rest(bounds: Domains | Explanation): number {
    const { f, duration } = this;
    const length = f.greatest > 0 ? bounds.min(duration) : bounds.max(duration);
    this.window.setLength(length);
    return f.least * (bounds.max(duration) - length);
  }

  protected override explainRest(why: Explanation): void {
    if (this.f.greatest > 0) why.addMin(this.duration);
    if (this.f.least < 0) why.addMax(this.duration);
  }
}
