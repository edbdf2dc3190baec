import { indices, resort } from '../../core/arrays.js';
import type { Engine } from '../../core/engine.js';
import { type Cost, Propagator } from '../../core/propagator.js';
import type { Task } from '../model/task.js';

/** What the rules for tasks that cannot overlap have in common. Each moves starts; mirrored tasks give it the ends. */
export abstract class MachinePropagator extends Propagator {
  protected readonly est: Float64Array;
  protected readonly duration: Float64Array;
  protected readonly byEst: Int32Array;

  constructor(
    engine: Engine,
    cost: Cost,
    protected readonly tasks: readonly Task[],
  ) {
    super(engine, cost);
    this.est = new Float64Array(tasks.length);
    this.duration = new Float64Array(tasks.length);
    this.byEst = indices(tasks.length);
    for (const task of tasks) {
      this.watchMin(task.start.lower);
      this.watchMin(task.duration);
      this.watchTrue(task.presence);
    }
  }

  protected readStarts(): void {
    const { domains, tasks, est, duration } = this;
    for (let i = 0; i < tasks.length; i++) {
      est[i] = tasks[i].start.min(domains);
      duration[i] = domains.min(tasks[i].duration);
    }
    resort(this.byEst, est, tasks.length);
    this.spend(4 * tasks.length);
  }

  protected setStart(task: number, time: number, cause: number): boolean {
    const { start } = this.tasks[task];
    return this.setMin(start.lower, time - start.offset, cause);
  }
}
