import { indices, lastAtMost, resort } from '../../core/arrays.js';
import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { Cost, Propagator } from '../../core/propagator.js';
import { neg, not } from '../../core/types.js';
import type { Setups } from '../model/schedule.js';
import { mirrored, type Task } from '../model/task.js';

/** A cause is a note of the rule, the task that it concerns, and the present task that is in its way. */
const enum Rule {
  Follows,
  Absent,
}

/**
 * Keeps set-ups between tasks without a literal for each pair: a task that cannot precede a present one follows it, or
 * is absent if it cannot. It moves starts; mirrored tasks and set-ups give it the ends.
 */
export class Spacing extends Propagator {
  /** Set once order literals do its work. */
  isRetired = false;
  private readonly lst: Float64Array;
  private readonly byLst: Int32Array;
  /** The present tasks by latest start, and the greatest earliest end up to each. */
  private readonly present: Int32Array;
  private readonly reach: Float64Array;

  constructor(
    engine: Engine,
    private readonly tasks: readonly Task[],
    private readonly setups: Pick<Setups, 'between' | 'longest'>,
  ) {
    super(engine, Cost.Medium);
    [this.lst, this.reach] = [new Float64Array(tasks.length), new Float64Array(tasks.length)];
    [this.byLst, this.present] = [indices(tasks.length), new Int32Array(tasks.length)];
    tasks.forEach((task, i) => {
      for (const x of [task.start.lower, neg(task.start.upper), task.duration]) this.watchMin(x, i);
      this.watchTrue(task.presence, i);
    });
  }

  override notify(task: number): boolean {
    return !this.isRetired && !this.domains.isFalse(this.tasks[task].presence);
  }

  propagate(): boolean {
    const { domains, tasks, lst, byLst, present, reach } = this;
    for (let i = 0; i < tasks.length; i++) lst[i] = tasks[i].start.max(domains);
    resort(byLst, lst, tasks.length);
    let count = 0;
    for (let at = 0, latest = -Infinity; at < tasks.length; at++) {
      const task = tasks[byLst[at]];
      if (!domains.isTrue(task.presence)) continue;
      reach[count] = latest = Math.max(latest, task.earliestEnd(domains));
      present[count++] = byLst[at];
    }
    this.spend(8 * tasks.length);
    for (let at = 0; at < tasks.length && count > 0; at++)
      if (!domains.isFalse(tasks[byLst[at]].presence) && !this.space(byLst[at], count)) return false;
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const { notes } = this.trail;
    const rule: Rule = notes[cause];
    const [i, j] = [notes[cause + 1], notes[cause + 2]];
    const [task, other] = [this.tasks[i], this.tasks[j]];
    why.add(other.presence);
    if (rule === Rule.Follows) why.add(task.presence);
    const latest = other.start.max(why);
    other.start.addAtMost(why, latest);
    task.addEndsAfter(why, latest - this.setups.between(i, j));

    const tooEarly = rule === Rule.Follows ? bound + task.start.offset - 1 : task.start.max(why);
    if (rule === Rule.Absent) task.start.addAtMost(why, tooEarly);
    other.addEndsAfter(why, tooEarly - this.setups.between(j, i));
  }

  /** Looks at the present tasks that may be in the way of this one's earliest start. */
  private space(i: number, count: number): boolean {
    const { domains, tasks, setups, lst, present } = this;
    const task = tasks[i];
    for (let at = this.firstReaching(task.start.min(domains) - setups.longest, count); at < count; at++) {
      const j = present[at];
      const end = task.earliestEnd(domains);
      if (lst[j] >= end + setups.longest) break;
      this.spend(4);
      if (j === i || end + setups.between(i, j) <= lst[j]) continue;
      const start = tasks[j].earliestEnd(domains) + setups.between(j, i);
      if (start <= task.start.min(domains)) continue;
      if (domains.isTrue(task.presence)) {
        if (!this.setMin(task.start.lower, start - task.start.offset, this.note(Rule.Follows, i, j))) return false;
      } else if (start > lst[i]) {
        return this.setTrue(not(task.presence), this.note(Rule.Absent, i, j));
      }
    }
    return true;
  }

  private firstReaching(time: number, count: number): number {
    this.spend(10);
    return lastAtMost(this.reach, count, time) + 1;
  }

  private note(rule: Rule, task: number, other: number): number {
    const cause = this.trail.note(rule);
    this.trail.note(task);
    this.trail.note(other);
    return cause;
  }
}

/** Spaces the tasks in both directions of time. */
export function postSpacing(engine: Engine, tasks: readonly Task[], setups: Setups): Spacing[] {
  const backwards = { between: (i: number, j: number) => setups.between(j, i), longest: setups.longest };
  return [new Spacing(engine, tasks, setups), new Spacing(engine, mirrored(tasks), backwards)];
}
