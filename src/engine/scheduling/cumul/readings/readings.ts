import { MAX_VALUE, neg, type Var, ZERO } from '../../../core/types.js';
import type { Term } from '../../../propagators/linear.js';
import { postProduct } from '../../../propagators/post-arithmetic.js';
import { postLinearEquality, term } from '../../../propagators/post-linear.js';
import type { Schedule } from '../../model/schedule.js';
import type { Interval, Task } from '../../model/task.js';
import { signedLeaves, taskOfLeaf } from '../flatten.js';
import type { CumulFunction } from '../function-tree.js';
import { LeastArea, LeastSlidingArea } from './least-area.js';
import { overlapOf } from './overlap.js';
import { RunningArea } from './polylines.js';
import { StepFunction } from './step-function.js';

/** `total` is the sum of a function's levels at the times of `window`. A level is the sum over one time. */
export interface Reading {
  readonly window: Interval;
  readonly total: Var;
}

/**
 * Levels and integrals of one function. Its fixed leaves make one step function, which all readings share. Each other
 * leaf adds its height times its overlap with the window.
 */
export class Readings {
  private readonly fixed: StepFunction;
  private readonly negated: StepFunction;
  private readonly moving: { readonly task: Task; readonly height: Var }[] = [];

  constructor(
    private readonly schedule: Schedule,
    f: CumulFunction,
  ) {
    const { domains } = schedule.engine;
    const changes = new Map<number, number>();
    const change = (time: number, rise: number): unknown => changes.set(time, (changes.get(time) ?? 0) + rise);
    for (const leaf of signedLeaves(f)) {
      const { interval, height } = leaf;
      const { presence, start, duration } = interval;
      if (domains.isFalse(presence)) continue;
      const task = taskOfLeaf(leaf, schedule.tasks.plain(interval));
      if (domains.isTrue(presence) && [start, duration, height].every((x) => domains.isFixed(x))) {
        const from = domains.min(start) + (task.followsInterval ? domains.min(duration) : 0);
        change(from, domains.min(height));
        if (!task.isEndless) change(from + domains.min(duration), 0 - domains.min(height));
      } else {
        this.moving.push({ task, height });
      }
    }
    this.fixed = new StepFunction(changes);
    this.negated = new StepFunction(new Map([...changes].map(([time, rise]) => [time, 0 - rise])));
  }

  staysExact(window: Interval): boolean {
    const { domains } = this.schedule.engine;
    const longest = domains.max(window.duration);
    const areaOf = (task: Task, height: Var): number =>
      Math.max(-domains.min(height), domains.max(height)) *
      Math.min(longest, task.isEndless ? Infinity : domains.max(task.duration));
    return this.fixedReach(window) <= MAX_VALUE && this.moving.every((a) => areaOf(a.task, a.height) <= MAX_VALUE);
  }

  *post({ window, total }: Reading): Generator<void, void> {
    const { engine, tasks } = this.schedule;
    const { domains } = engine;
    if (domains.isFalse(window.presence)) return postLinearEquality(engine, [term(1, total)], 0);
    const task = tasks.plain(window);
    if (this.moving.length === 0) return this.postFixed(task, total);

    const terms: Term[] = [term(-1, total)];
    if (this.fixed.size > 1) {
      const reach = this.fixedReach(window);
      terms.push(term(1, engine.newVar(-reach, reach)));
      this.postFixed(task, terms[1].variable);
    }
    for (const { task: other, height } of this.moving) {
      const overlap = overlapOf(engine, other, task);
      if (overlap === ZERO) continue;
      if (domains.isFixed(height)) terms.push(term(domains.min(height), overlap));
      else terms.push(term(1, this.productOf(height, overlap)));
      if (terms.length % 64 === 0) yield;
    }
    postLinearEquality(engine, terms, 0);
  }

  /** How far from 0 the numbers go that a window's propagators work with. One time needs no running sums. */
  private fixedReach({ duration }: Interval): number {
    const { domains } = this.schedule.engine;
    const { fixed } = this;
    if (domains.min(duration) === 1 && domains.max(duration) === 1) return Math.max(-fixed.least, fixed.greatest);
    return fixed.magnitudeOf(domains.max(duration));
  }

  private postFixed(task: Task, total: Var): void {
    const { engine } = this.schedule;
    const { domains } = engine;
    const sides = [
      [this.fixed, this.negated, total],
      [this.negated, this.fixed, neg(total)],
    ] as const;
    for (const [f, negated, sum] of sides) {
      engine.addClause([task.presence, domains.atLeast(sum, 0)]);
      new LeastSlidingArea(engine, task, f, sum);
      if (domains.isFixed(task.duration) || f.magnitudeBefore(task.end.max(domains)) > MAX_VALUE) continue;
      // Taking the two ends apart also moves the end, and so bounds the duration.
      const ends = [new RunningArea(engine, f, task.end), new RunningArea(engine, negated, task.start)];
      new LeastArea(engine, task, ends, sum);
    }
  }

  private productOf(height: Var, overlap: Var): Var {
    const { engine } = this.schedule;
    const { domains } = engine;
    const [least, greatest] = [domains.min(height), domains.max(height)].map((h) => h * domains.max(overlap));
    const product = engine.newVar(Math.min(0, least) + 0, Math.max(0, greatest));
    postProduct(engine, height, overlap, product);
    return product;
  }
}
