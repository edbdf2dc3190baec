import type { Engine } from '../../../core/engine.js';
import type { Explanation } from '../../../core/explanation.js';
import { Cost } from '../../../core/propagator.js';
import { neg, not } from '../../../core/types.js';
import type { Task } from '../../model/task.js';
import type { Families } from '../families.js';
import { MachinePropagator } from '../machine-propagator.js';

/**
 * The whole set-up between neighbours on a machine: a task that follows another starts after their set-up, or else
 * after a third task that can come between them. A cause is a note of the two.
 */
export class Neighbours extends MachinePropagator {
  /** The tasks that are not absent by earliest start, and the least earliest end from each on. */
  private readonly order: Int32Array;
  private readonly firstEnd: Float64Array;

  /** The set-ups count from the ends of the `modelled` tasks, which may be empty. */
  constructor(
    engine: Engine,
    tasks: readonly Task[],
    private readonly modelled: readonly Task[],
    private readonly families: Families,
  ) {
    super(engine, Cost.Medium, tasks);
    this.order = new Int32Array(tasks.length);
    this.firstEnd = new Float64Array(tasks.length + 1);
    tasks.forEach(({ start, presence, duration }, i) => {
      this.watchMin(neg(start.upper));
      this.watchTrue(not(presence));
      if (modelled[i].duration !== duration) this.watchMin(modelled[i].duration);
    });
  }

  propagate(): boolean {
    const { domains, tasks, order, firstEnd, byEst, est, duration } = this;
    this.readStarts();
    let count = 0;
    for (let at = 0; at < tasks.length; at++)
      if (!domains.isFalse(tasks[byEst[at]].presence)) order[count++] = byEst[at];
    firstEnd[count] = Infinity;
    for (let at = count - 1; at >= 0; at--)
      firstEnd[at] = Math.min(firstEnd[at + 1], est[order[at]] + duration[order[at]]);
    this.spend(8 * count);
    for (let at = 0, lastStart = -Infinity; at + 1 < count; at++) {
      const a = order[at];
      if (lastStart < est[a] + duration[a] && !this.push(a, order[at + 1], firstEnd[at + 2])) return false;
      lastStart = Math.max(lastStart, tasks[a].start.max(domains));
    }
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const { tasks } = this;
    const [a, b] = [this.trail.notes[cause], this.trail.notes[cause + 1]];
    const [first, second] = [tasks[a], tasks[b]];
    why.add(first.presence);
    why.add(second.presence);
    this.modelled[a].addEndsAfter(why, bound - 1 - this.families.between(a, b));
    second.addEndsAfter(why, why.addMax(first.start.upper));
    // The others are absent, start before the first has ended, or end too late to come between.
    const end = first.earliestEnd(why);
    let lastStart = -Infinity;
    for (const [c, other] of tasks.entries()) {
      if (c === a || c === b) continue;
      if (why.wasFalse(other.presence)) why.add(not(other.presence));
      else if (other.start.max(why) < end) lastStart = Math.max(lastStart, why.addMax(other.start.upper));
      else other.addEndsAfter(why, bound - 1);
    }
    if (lastStart > -Infinity) first.addEndsAfter(why, lastStart);
  }

  /** No task but `b` can follow `a` and end before `detour`. */
  private push(a: number, b: number, detour: number): boolean {
    const { domains, tasks, trail } = this;
    if (!domains.isTrue(tasks[a].presence) || !domains.isTrue(tasks[b].presence)) return true;
    const start = Math.min(detour, this.modelled[a].earliestEnd(domains) + this.families.between(a, b));
    if (start <= tasks[b].start.min(domains) || tasks[b].earliestEnd(domains) <= tasks[a].start.max(domains))
      return true;
    const cause = trail.note(a);
    trail.note(b);
    return this.setStart(b, start, cause);
  }
}
