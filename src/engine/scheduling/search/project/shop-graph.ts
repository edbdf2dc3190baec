import { larger } from '../../../core/arrays.js';
import type { Random } from '../../../search/random.js';
import { type Arc, type Plan, planOf, type Project } from './project.js';
import { SetupTable } from './setup-table.js';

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
  /** The set-up between a job and the one before it on its machine. */
  readonly setup: Float64Array;
  readonly hasSetups: boolean;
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
  /** One of the jobs that end a longest path, at random. */
  lastJob = NONE;
  /** Jobs visited, as a measure of work. */
  steps = 0;

  private readonly table: SetupTable;
  /** Each job's row and column in that table. */
  private readonly row: Int32Array;
  private readonly column: Int32Array;
  private readonly predecessors: Arcs;
  private readonly successors: Arcs;
  private readonly release: Float64Array;
  private readonly tail: Float64Array;
  /** The jobs in an order in which all arcs go forwards, and the position of each in it. */
  private readonly order: Int32Array;
  private readonly position: Int32Array;
  /** The jobs that are being moved back in the order. */
  private readonly deferred: Int32Array;
  private readonly isDeferred: Uint8Array;

  constructor(
    private readonly project: Project,
    private readonly random: Random,
  ) {
    const { jobs, capacities } = project;
    const ints = (): Int32Array => new Int32Array(jobs.length);
    const times = (): Float64Array => new Float64Array(jobs.length);
    [this.mode, this.machine, this.previous, this.next] = Array.from({ length: 4 }, ints);
    [this.order, this.position, this.deferred, this.row, this.column] = Array.from({ length: 5 }, ints);
    this.table = new SetupTable(project);
    this.isDeferred = new Uint8Array(jobs.length);
    [this.duration, this.setup, this.head, this.rest, this.ready, this.due] = Array.from({ length: 6 }, times);
    this.hasSetups = project.setups?.some(Boolean) ?? false;
    this.firstOn = new Int32Array(capacities.length);
    this.predecessors = new Arcs(jobs.map((job) => job.predecessors));
    this.successors = new Arcs(jobs.map((job) => job.successors));
    this.release = new Float64Array(jobs.map((job) => job.release));
    this.tail = new Float64Array(jobs.map((job) => job.tail));
  }

  /** Puts the jobs on their machines in this order, in which every precedence must go forwards. */
  load(order: Int32Array, mode: Int32Array): void {
    this.firstOn.fill(NONE);
    for (let at = order.length - 1; at >= 0; at--) {
      this.place(order[at], at);
      this.insert(order[at], mode[order[at]], NONE);
    }
    this.evaluate(0, order.length - 1);
  }

  plan(): Plan {
    return planOf(this.project, this.head.slice(), this.mode.slice());
  }

  /** Puts the job in a mode, right after another job or else first. No change if that would make a cycle. */
  move(job: number, mode: number, after: number): void {
    const { position, previous, next } = this;
    const oldMode = this.mode[job];
    const oldAfter = previous[job];
    let first = position[job];
    let last = first;
    this.remove(job);
    this.insert(job, mode, after);
    if (after !== NONE && position[after] > last) last = position[after];
    else if (next[job] !== NONE && position[next[job]] < first) first = position[next[job]];
    if (first === last || this.defer(first, last)) return this.evaluate(first, last);
    this.remove(job);
    this.insert(job, oldMode, oldAfter);
  }

  end(job: number): number {
    return job === NONE ? -Infinity : this.head[job] + this.duration[job];
  }

  restFrom(job: number): number {
    return job === NONE ? -Infinity : this.rest[job];
  }

  /** The set-up if one job directly followed another on their machine. Either may be NONE. */
  setupBetween(first: number, second: number): number {
    if (!this.hasSetups || first === NONE || second === NONE) return 0;
    return this.table.times[this.row[first] + this.column[second]];
  }

  /** The longest path through a job if it ran in another mode, between two jobs of that mode's machine. */
  pathThrough(job: number, mode: number, after: number, before: number): number {
    const { times, rows, columns } = this.table;
    let head = this.end(after);
    let rest = this.restFrom(before);
    if (this.hasSetups && after !== NONE) head += times[this.row[after] + columns[job][mode]];
    if (this.hasSetups && before !== NONE) rest += times[rows[job][mode] + this.column[before]];
    return larger(this.ready[job], head) + this.project.jobs[job].modes[mode].duration + larger(this.due[job], rest);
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
    if (next[job] !== NONE) this.follow(next[job], previous[job]);
  }

  private insert(job: number, mode: number, after: number): void {
    const { next } = this;
    const { duration, demands } = this.project.jobs[job].modes[mode];
    const machine = (this.machine[job] = demands[0].resource);
    this.mode[job] = mode;
    this.duration[job] = duration;
    this.row[job] = this.table.rows[job][mode];
    this.column[job] = this.table.columns[job][mode];
    this.follow(job, after);
    next[job] = after === NONE ? this.firstOn[machine] : next[after];
    if (after === NONE) this.firstOn[machine] = job;
    else next[after] = job;
    if (next[job] !== NONE) this.follow(next[job], job);
  }

  private follow(job: number, after: number): void {
    this.previous[job] = after;
    this.setup[job] = this.setupBetween(after, job);
  }

  private place(job: number, at: number): void {
    this.order[at] = job;
    this.position[job] = at;
  }

  /**
   * Mends the order for a new arc from position `last` back to `first`: all that follows from the first job goes behind
   * the rest (Marchetti-Spaccamela, Nanni and Rohnert, 1996). False, and no change, if the last job is among that.
   */
  private defer(first: number, last: number): boolean {
    const { order, deferred, isDeferred } = this;
    let count = 0;
    for (let at = first; at <= last; at++)
      if (at === first || this.followsDeferred(order[at])) isDeferred[(deferred[count++] = order[at])] = 1;
    const isAcyclic = isDeferred[order[last]] === 0;
    if (isAcyclic) {
      let free = first;
      for (let at = first; at <= last; at++) if (isDeferred[order[at]] === 0) this.place(order[at], free++);
      for (let i = 0; i < count; i++) this.place(deferred[i], free++);
    }
    for (let i = 0; i < count; i++) isDeferred[deferred[i]] = 0;
    this.steps += 2 * (last - first);
    return isAcyclic;
  }

  private followsDeferred(job: number): boolean {
    const { isDeferred, previous } = this;
    const { first, job: other } = this.predecessors;
    for (let arc = first[job]; arc < first[job + 1]; arc++) if (isDeferred[other[arc]] === 1) return true;
    return previous[job] !== NONE && isDeferred[previous[job]] === 1;
  }

  /** After a change between these positions, the heads before it and the rests after it still hold. */
  private evaluate(first: number, last: number): void {
    const { order, head, duration, tail } = this;
    for (let at = first; at < order.length; at++) this.computeHead(order[at]);
    for (let at = last; at >= 0; at--) this.computeRest(order[at]);
    let makespan = -Infinity;
    for (let job = 0, ties = 0; job < order.length; job++) {
      const end = head[job] + duration[job] + tail[job];
      if (end < makespan) continue;
      ties = end > makespan ? 1 : ties + 1;
      if (ties === 1 || this.random.below(ties) === 0) this.lastJob = job;
      makespan = end;
    }
    this.makespan = makespan;
    this.steps += 2 * order.length + last - first;
  }

  private computeHead(job: number): void {
    const { head, duration } = this;
    const { first, job: other, lag } = this.predecessors;
    let ready = this.release[job];
    for (let arc = first[job]; arc < first[job + 1]; arc++)
      ready = larger(ready, head[other[arc]] + duration[other[arc]] + lag[arc]);
    this.ready[job] = ready;
    head[job] = larger(ready, this.end(this.previous[job]) + this.setup[job]);
  }

  private computeRest(job: number): void {
    const { rest } = this;
    const { first, job: other, lag } = this.successors;
    let due = this.tail[job];
    for (let arc = first[job]; arc < first[job + 1]; arc++) due = larger(due, rest[other[arc]] + lag[arc]);
    this.due[job] = due;
    const next = this.next[job];
    rest[job] = this.duration[job] + (next === NONE ? due : larger(due, this.setup[next] + rest[next]));
  }
}
