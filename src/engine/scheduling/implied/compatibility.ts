import type { Var } from '../../core/types.js';
import { isRigid } from '../cumul/post-cumulative.js';
import type { Schedule } from '../model/schedule.js';
import type { Task } from '../model/task.js';

/** Which of a schedule's rigid tasks can execute at the same time, as far as capacities and precedences tell. */
export class Compatibility {
  readonly tasks: readonly Task[];
  readonly durations: readonly number[];
  /** Steps taken by `heaviestSet`. */
  work = 0;
  private readonly capacities: readonly number[];
  /** For each task, its height on each resource. */
  private readonly heights: number[][];
  private clashes = new Uint8Array(0);

  constructor(private readonly schedule: Schedule) {
    const { domains } = schedule.engine;
    const plain = schedule.resources.filter(
      ({ activities, isMachine }) => !isMachine && activities.every(({ height }) => domains.min(height) >= 0),
    );
    const heights = new Map<Task, number[]>();
    plain.forEach(({ activities }, resource) => {
      for (const activity of activities.filter((candidate) => isRigid(domains, candidate))) {
        const row = heights.get(activity.task) ?? plain.map(() => 0);
        row[resource] += domains.min(activity.height);
        heights.set(activity.task, row);
      }
    });
    this.tasks = [...heights.keys()];
    this.durations = this.tasks.map(({ duration }) => domains.min(duration));
    this.heights = [...heights.values()];
    // A capacity below 0 forbids the resource's own tasks, and says nothing of the others.
    this.capacities = plain.map(({ capacity }) => Math.max(0, domains.max(capacity)));
  }

  /** Quadratic, so it is left until the caller has seen how many tasks there are. */
  findClashes(): void {
    const { tasks, durations } = this;
    const start = (i: number): Var => tasks[i].start.lower;
    const precedes = (i: number, j: number): boolean =>
      this.schedule.orders.isImplied(start(i), durations[i], start(j));
    this.clashes = new Uint8Array(tasks.length ** 2);
    for (let i = 0; i < tasks.length; i++) {
      for (let j = 0; j < i; j++) {
        if (this.overloads(i, j) || precedes(i, j) || precedes(j, i))
          this.clashes[i * tasks.length + j] = this.clashes[j * tasks.length + i] = 1;
      }
    }
  }

  clash(i: number, j: number): boolean {
    return this.clashes[i * this.tasks.length + j] === 1;
  }

  overloads(i: number, j: number): boolean {
    return this.capacities.some(
      (capacity, resource) => this.heights[i][resource] + this.heights[j][resource] > capacity,
    );
  }

  /**
   * The heaviest set of tasks that can execute together, by branch and bound. Stops at the first that weighs more than
   * `enough`. Undefined if the work runs out.
   */
  heaviestSet(
    weights: ArrayLike<number>,
    enough: number,
    maxWork: number,
  ): { members: number[]; weight: number } | undefined {
    const { heights } = this;
    const lastWork = this.work + maxWork;
    const room = [...this.capacities];
    const members: number[] = [];
    let best = { members: [...members], weight: 0 };
    const fits = (task: number): boolean => room.every((left, resource) => heights[task][resource] <= left);
    const take = (task: number, sign: number): void =>
      heights[task].forEach((height, resource) => (room[resource] -= sign * height));

    const extend = (candidates: readonly number[], weight: number): void => {
      if (weight > best.weight) best = { members: [...members], weight };
      let potential = candidates.reduce((sum, task) => sum + weights[task], weight);
      for (let at = 0; at < candidates.length && potential > best.weight && this.work < lastWork; at++) {
        if (best.weight > enough) return;
        const task = candidates[at];
        this.work += 20 + 4 * (candidates.length - at);
        members.push(task);
        take(task, 1);
        extend(
          candidates.filter((other, i) => i > at && !this.clash(task, other) && fits(other)),
          weight + weights[task],
        );
        take(task, -1);
        members.pop();
        potential -= weights[task];
      }
    };
    extend(
      [...this.tasks.keys()].filter((task) => weights[task] > 0).sort((a, b) => weights[b] - weights[a]),
      0,
    );
    return this.work < lastWork ? best : undefined;
  }
}
