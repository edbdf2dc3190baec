import { orderBy } from './priorities.js';
import { type Arc, type Plan, planOf, type Project } from './project.js';

export const NONE = -1;

/** Each job's arcs, flattened: job `j` has those from `first[j]` until `first[j + 1]`. */
class Arcs {
  readonly first: Int32Array;
  readonly job: Int32Array;
  readonly lag: Float64Array;

  constructor(lists: readonly (readonly Arc[])[]) {
    this.first = new Int32Array(lists.length + 1);
    lists.forEach((list, j) => (this.first[j + 1] = this.first[j] + list.length));
    this.job = new Int32Array(lists.flat().map(({ job }) => job));
    this.lag = new Float64Array(lists.flat().map(({ lag }) => lag));
  }
}

/** A plan of a shop as a graph: the precedences, and one sequence of jobs on each machine. */
export class ShopGraph {
  readonly mode: Int32Array;
  readonly machine: Int32Array;
  readonly duration: Float64Array;
  readonly previous: Int32Array;
  readonly next: Int32Array;
  readonly firstOn: Int32Array;
  /** The longest path to a job's start, and from its start to the makespan. */
  readonly head: Float64Array;
  readonly rest: Float64Array;
  /** The longest paths to its start and from its end that do not begin on its machine. */
  readonly ready: Float64Array;
  readonly due: Float64Array;
  makespan = 0;

  private readonly predecessors: Arcs;
  private readonly successors: Arcs;
  private readonly release: Float64Array;
  private readonly tail: Float64Array;
  /** The jobs in an order in which all arcs go forwards. */
  private readonly order: Int32Array;
  private readonly waiting: Int32Array;

  constructor(private readonly project: Project) {
    const { jobs, capacities } = project;
    const ints = (): Int32Array => new Int32Array(jobs.length);
    const times = (): Float64Array => new Float64Array(jobs.length);
    [this.mode, this.machine, this.previous, this.next, this.order, this.waiting] = Array.from({ length: 6 }, ints);
    [this.duration, this.head, this.rest, this.ready, this.due] = Array.from({ length: 5 }, times);
    this.firstOn = new Int32Array(capacities.length);
    this.predecessors = new Arcs(jobs.map((job) => job.predecessors));
    this.successors = new Arcs(jobs.map((job) => job.successors));
    this.release = new Float64Array(jobs.map((job) => job.release));
    this.tail = new Float64Array(jobs.map((job) => job.tail));
  }

  /** False if the plan's order contradicts the precedences. */
  load({ start, mode }: Plan): boolean {
    this.firstOn.fill(NONE);
    for (const job of orderBy(start).reverse()) this.insert(job, mode[job], NONE);
    return this.evaluate();
  }

  plan(): Plan {
    return planOf(this.project, this.head.slice(), this.mode.slice());
  }

  /** Puts the job in a mode, right after another job or else first. False, and no change, if that makes a cycle. */
  move(job: number, mode: number, after: number): boolean {
    const [oldMode, oldAfter] = [this.mode[job], this.previous[job]];
    this.remove(job);
    this.insert(job, mode, after);
    if (this.evaluate()) return true;
    this.remove(job);
    this.insert(job, oldMode, oldAfter);
    this.evaluate();
    return false;
  }

  end(job: number): number {
    return job === NONE ? -Infinity : this.head[job] + this.duration[job];
  }

  restFrom(job: number): number {
    return job === NONE ? -Infinity : this.rest[job];
  }

  /** The predecessor by an arc that makes the job ready when it is, if any. */
  criticalPredecessor(job: number): number {
    const { first, job: other, lag } = this.predecessors;
    for (let arc = first[job]; arc < first[job + 1]; arc++)
      if (this.end(other[arc]) + lag[arc] === this.head[job]) return other[arc];
    return NONE;
  }

  private remove(job: number): void {
    const { previous, next } = this;
    if (previous[job] === NONE) this.firstOn[this.machine[job]] = next[job];
    else next[previous[job]] = next[job];
    if (next[job] !== NONE) previous[next[job]] = previous[job];
  }

  private insert(job: number, mode: number, after: number): void {
    const { previous, next } = this;
    const { duration, demands } = this.project.jobs[job].modes[mode];
    const machine = (this.machine[job] = demands[0].resource);
    this.mode[job] = mode;
    this.duration[job] = duration;
    previous[job] = after;
    next[job] = after === NONE ? this.firstOn[machine] : next[after];
    if (after === NONE) this.firstOn[machine] = job;
    else next[after] = job;
    if (next[job] !== NONE) previous[next[job]] = job;
  }

  private evaluate(): boolean {
    if (!this.computeHeads()) return false;
    const { order, next, duration, rest, due, tail, head } = this;
    const { first, job: other, lag } = this.successors;
    let makespan = -Infinity;
    for (let at = order.length - 1; at >= 0; at--) {
      const job = order[at];
      let after = tail[job];
      for (let arc = first[job]; arc < first[job + 1]; arc++)
        if (rest[other[arc]] + lag[arc] > after) after = rest[other[arc]] + lag[arc];
      due[job] = after;
      if (next[job] !== NONE && rest[next[job]] > after) after = rest[next[job]];
      rest[job] = duration[job] + after;
      if (head[job] + rest[job] > makespan) makespan = head[job] + rest[job];
    }
    this.makespan = makespan;
    return true;
  }

  private computeHeads(): boolean {
    const { order, waiting, previous, next, duration, head, ready } = this;
    const { first, job: other, lag } = this.successors;
    const firstIn = this.predecessors.first;
    let count = 0;
    ready.set(this.release);
    for (let job = 0; job < order.length; job++) {
      waiting[job] = firstIn[job + 1] - firstIn[job] + (previous[job] === NONE ? 0 : 1);
      if (waiting[job] === 0) order[count++] = job;
    }
    for (let at = 0; at < count; at++) {
      const job = order[at];
      const free = this.end(previous[job]);
      head[job] = free > ready[job] ? free : ready[job];
      const end = head[job] + duration[job];
      for (let arc = first[job]; arc < first[job + 1]; arc++) {
        if (end + lag[arc] > ready[other[arc]]) ready[other[arc]] = end + lag[arc];
        if (--waiting[other[arc]] === 0) order[count++] = other[arc];
      }
      if (next[job] !== NONE && --waiting[next[job]] === 0) order[count++] = next[job];
    }
    return count === order.length;
  }
}
