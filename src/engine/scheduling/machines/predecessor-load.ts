import type { Int32s } from '../../core/arrays.js';
import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { Cost } from '../../core/propagator.js';
import type { Lit } from '../../core/types.js';
import { MachinePropagator } from './machine-propagator.js';
import type { Task } from '../model/task.js';

/**
 * On a machine, a task starts only when all its known predecessors can have run, one after another.
 * Order literals follow from the bounds, so this subsumes detectable precedences.
 * A cause is a note of the task and then the predecessors that matter.
 */
export class PredecessorLoad extends MachinePropagator {
  /** `before[n * j + i]` says that both are present and `i` ends before `j` starts. */
  constructor(
    engine: Engine,
    tasks: readonly Task[],
    private readonly before: Int32s<Lit>,
  ) {
    super(engine, Cost.Medium, tasks);
    for (let i = 0; i < before.length; i++) this.watchTrue(before[i]);
  }

  propagate(): boolean {
    const { domains, tasks, est, duration, byEst } = this;
    this.readStarts();
    // Tasks before `first` can all end before it starts, so they push nothing from there on.
    let first = 0;
    let allEnd = -Infinity;
    for (let at = 0; at < tasks.length; at++) {
      const task = byEst[at];
      if (!domains.isTrue(tasks[task].presence)) continue;
      if (allEnd <= est[task]) first = at;
      else if (at - first > 1 && !this.push(first, at)) return false;
      allEnd = Math.max(allEnd, est[task]) + duration[task];
    }
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const { notes } = this.trail;
    const { tasks } = this;
    const task = notes[cause];
    // The latest predecessors come first, and may be enough for a weaker bound.
    let start = bound + tasks[task].start.offset;
    let last = cause;
    let earliest = Infinity;
    do {
      const predecessor = tasks[notes[++last]];
      start -= why.addMin(predecessor.duration);
      earliest = Math.min(earliest, predecessor.start.min(why));
    } while (start > earliest);
    for (let at = cause + 1; at <= last; at++) {
      why.add(this.before[tasks.length * task + notes[at]]);
      tasks[notes[at]].start.addAtLeast(why, start);
    }
  }

  private push(first: number, position: number): boolean {
    const { domains, est, duration, byEst, before, trail } = this;
    const task = byEst[position];
    const row = this.tasks.length * task;
    let load = 0;
    let start = est[task];
    let critical = -1;
    for (let at = position - 1; at >= first; at--) {
      const other = byEst[at];
      if (!domains.isTrue(before[row + other])) continue;
      load += duration[other];
      if (est[other] + load <= start) continue;
      start = est[other] + load;
      critical = at;
    }
    this.spend(position - first);
    if (critical < 0) return true;
    const cause = trail.note(task);
    for (let at = position - 1; at >= critical; at--)
      if (domains.isTrue(before[row + byEst[at]])) trail.note(byEst[at]);
    return this.setStart(task, start, cause);
  }
}
