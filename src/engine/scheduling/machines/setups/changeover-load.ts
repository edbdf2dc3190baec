import type { Engine } from '../../../core/engine.js';
import type { Explanation } from '../../../core/explanation.js';
import { Cost } from '../../../core/propagator.js';
import { neg } from '../../../core/types.js';
import type { Task } from '../../model/task.js';
import type { Changeovers } from '../changeovers.js';
import { MachinePropagator } from '../machine-propagator.js';

const NO_TASK = -1;

/**
 * Overload checking that counts the changes between the families of a window's tasks.
 * A cause is a note of the window's start, the time that its changeovers take, and its tasks, ended by -1.
 */
export class ChangeoverLoad extends MachinePropagator {
  private readonly lct: Float64Array;

  constructor(
    engine: Engine,
    tasks: readonly Task[],
    private readonly family: Int32Array,
    private readonly changeovers: Changeovers,
  ) {
    super(engine, Cost.High, tasks);
    this.lct = new Float64Array(tasks.length);
    for (const task of tasks) this.watchMin(neg(task.end.upper));
  }

  propagate(): boolean {
    const { domains, tasks, lct } = this;
    this.readStarts();
    for (let i = 0; i < tasks.length; i++)
      lct[i] = domains.isTrue(tasks[i].presence) ? tasks[i].end.max(domains) : Infinity;
    for (let i = 0; i < tasks.length; i++)
      if (lct[i] < Infinity && lct.indexOf(lct[i]) === i && !this.check(lct[i])) return false;
    return true;
  }

  explain(cause: number, _bound: number, why: Explanation): void {
    const { notes } = this.trail;
    const begin = notes[cause];
    let end = begin + notes[cause + 1] - 1;
    for (let at = cause + 2; notes[at] !== NO_TASK; at++) end += why.addMin(this.tasks[notes[at]].duration);
    for (let at = cause + 2; notes[at] !== NO_TASK; at++) {
      const task = this.tasks[notes[at]];
      why.add(task.presence);
      task.start.addAtLeast(why, begin);
      task.end.addAtMost(why, end);
    }
  }

  /** Checks the windows that end at this time. */
  private check(deadline: number): boolean {
    const { byEst, est, lct, duration, family, changeovers } = this;
    changeovers.clear();
    let work = 0;
    this.spend(3 * byEst.length);
    for (let at = byEst.length - 1; at >= 0; at--) {
      const task = byEst[at];
      if (lct[task] > deadline) continue;
      work += duration[task];
      changeovers.add(family[task]);
      if (est[task] + work + changeovers.least > deadline) return this.fail(this.note(at, deadline, changeovers.least));
    }
    return true;
  }

  private note(first: number, deadline: number, changeovers: number): number {
    const { trail, byEst } = this;
    const cause = trail.note(this.est[byEst[first]]);
    trail.note(changeovers);
    for (const task of byEst.subarray(first)) if (this.lct[task] <= deadline) trail.note(task);
    trail.note(NO_TASK);
    return cause;
  }
}
