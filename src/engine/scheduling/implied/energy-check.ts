import { indices, resort } from '../../core/arrays.js';
import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { Cost, Propagator } from '../../core/propagator.js';
import type { RigidTask } from '../cumul/time-table.js';

/**
 * The overload check of time-table edge finding (Vilím, 2011; explained as by Schutt, Feydy and Stuckey, 2013): in no
 * window from an earliest start to a latest end may the tasks inside it, and the compulsory parts of the others, need
 * more energy than there is. All energies must be exact. A cause is a note of the window.
 */
export class EnergyCheck extends Propagator {
  private readonly est: Float64Array;
  private readonly lct: Float64Array;
  /** The energy outside each task's compulsory part. */
  private readonly freeEnergy: Float64Array;
  /** The energy of all compulsory parts before each task's earliest start, and before its latest end. */
  private readonly beforeEst: Float64Array;
  private readonly beforeLct: Float64Array;
  private readonly byEst: Int32Array;
  private readonly duration: Float64Array;
  private readonly height: Float64Array;

  constructor(
    engine: Engine,
    private readonly tasks: readonly RigidTask[],
    private readonly capacity: number,
  ) {
    super(engine, Cost.High);
    [this.est, this.lct, this.freeEnergy, this.beforeEst, this.beforeLct] = Array.from(
      { length: 5 },
      () => new Float64Array(tasks.length),
    );
    this.duration = new Float64Array(tasks.map(({ duration }) => duration));
    this.height = new Float64Array(tasks.map(({ height }) => height));
    this.byEst = indices(tasks.length);
    for (const { start } of tasks) this.watchBounds(start);
  }

  propagate(): boolean {
    const { est, lct, freeEnergy, beforeEst, beforeLct, byEst, capacity } = this;
    const count = byEst.length;
    this.measure();
    this.spend(2 * count * count);
    for (let last = 0; last < count; last++) {
      if (freeEnergy[last] === 0) continue;
      const end = lct[last];
      let inside = beforeLct[last];
      for (let at = count - 1; at >= 0; at--) {
        const task = byEst[at];
        if (lct[task] > end) continue;
        inside += freeEnergy[task];
        if (inside - beforeEst[task] <= capacity * (end - est[task])) continue;
        const cause = this.trail.note(est[task]);
        this.trail.note(end);
        return this.fail(cause);
      }
    }
    return true;
  }

  explain(cause: number, _bound: number, why: Explanation): void {
    const begin = this.trail.notes[cause];
    const end = this.trail.notes[cause + 1];
    const overlaps = this.tasks.map(({ start, duration }) =>
      Math.max(0, Math.min(duration, end - begin, why.min(start) + duration - begin, end - why.max(start))),
    );
    let spare = overlaps.reduce(
      (sum, overlap, i) => sum + overlap * this.height[i],
      -this.capacity * (end - begin) - 1,
    );
    this.tasks.forEach(({ start, duration, height }, i) => {
      const overlap = overlaps[i] - Math.min(overlaps[i], Math.floor(spare / height));
      spare -= (overlaps[i] - overlap) * height;
      if (overlap === 0) return;
      why.addAtLeast(start, begin + overlap - duration);
      why.addAtMost(start, end - overlap);
    });
  }

  private measure(): void {
    const { domains, tasks, est, lct, duration, height, beforeEst, beforeLct } = this;
    for (let i = 0; i < tasks.length; i++) {
      est[i] = domains.min(tasks[i].start);
      lct[i] = domains.max(tasks[i].start) + duration[i];
      beforeEst[i] = beforeLct[i] = 0;
    }
    resort(this.byEst, est, tasks.length);
    for (let i = 0; i < tasks.length; i++) {
      const lst = lct[i] - duration[i];
      const length = Math.max(0, est[i] + duration[i] - lst);
      this.freeEnergy[i] = height[i] * (duration[i] - length);
      for (let other = 0; length > 0 && other < tasks.length; other++) {
        if (est[other] > lst) beforeEst[other] += height[i] * Math.min(length, est[other] - lst);
        if (lct[other] > lst) beforeLct[other] += height[i] * Math.min(length, lct[other] - lst);
      }
    }
  }
}
