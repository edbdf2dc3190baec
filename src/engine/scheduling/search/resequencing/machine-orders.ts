import { larger } from '../../../core/arrays.js';
import { NONE, type Timetable } from './bay.js';
import type { Shop, Way } from './shop.js';

/** A change that retimes each operation more often than this, on average, has closed a cycle. */
const MAX_RETIMINGS = 4;

/**
 * The order on each machine, and the earliest starts that follow. A change retimes only the operations that it moves,
 * and can be taken back.
 */
export class MachineOrders implements Timetable {
  readonly way: Way[];
  readonly previous: Int32Array;
  readonly next: Int32Array;
  readonly first: Int32Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  readonly due: Float64Array;
  readonly weight: Float64Array;
  /** The cost, with a fine for each unit of time by which a latest start is missed. */
  cost = 0;
  work = 0;

  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private queued = 0;
  /** The first of the queued operations are those that have a new place or predecessor. */
  private moved = 0;
  /** What to restore: for each retiming the operation, its start and its end. */
  private readonly log: Float64Array;
  private logged = 0;
  private readonly charged: Float64Array;
  /** What each operation's place on its machine means: its set-up, and its cost apart from lateness. */
  private readonly setup: Float64Array;
  private readonly placeCost: Float64Array;
  private placeCosts = 0;
  /** Without links, each machine is timed on its own. */
  private readonly hasLinks: boolean;
  /** By machine: how many of its operations are queued, and the first of them. */
  private readonly queuedOn: Int32Array;
  private readonly firstQueued: Int32Array;
  /** By bay, the time until which the changes so far can hold an operation back. */
  private readonly wake: Float64Array;
  private readonly stirred: number[] = [];
  /** The operations after which a machine is delayed. */
  private readonly delays: Int32Array;

  constructor(
    private readonly shop: Shop,
    private readonly fine: number,
  ) {
    const { operations } = shop;
    const count = operations.length;
    this.way = operations.map(({ ways }) => ways[0]);
    [this.previous, this.next] = [new Int32Array(count), new Int32Array(count)];
    this.first = new Int32Array(shop.setups.length);
    [this.queuedOn, this.firstQueued, this.delays] = [0, 1, 2].map(() => new Int32Array(shop.setups.length));
    [this.start, this.end, this.charged, this.setup, this.placeCost] = [0, 1, 2, 3, 4].map(
      () => new Float64Array(count),
    );
    this.wake = new Float64Array(shop.setups.length).fill(-Infinity);
    this.hasLinks = operations.some(({ after }) => after.length > 0);
    this.due = Float64Array.from(operations, ({ due }) => due);
    this.weight = Float64Array.from(operations, ({ weight }) => weight);
    this.queue = new Int32Array(MAX_RETIMINGS * count + 64);
    this.log = new Float64Array(4 * this.queue.length);
    this.isQueued = new Uint8Array(count);
  }

  /** Orders the operations by these starts, which must respect the links. */
  load(ways: readonly Way[], starts: ArrayLike<number>): void {
    const last = this.first.fill(NONE).slice();
    this.cost = 0;
    for (const operation of [...ways.keys()].sort((a, b) => starts[a] - starts[b])) {
      const { machine } = (this.way[operation] = ways[operation]);
      this.link(operation, machine, last[machine]);
      last[machine] = operation;
      this.readPlace(operation);
      this.start[operation] = this.earliestStart(operation);
      this.end[operation] = this.start[operation] + ways[operation].duration;
      this.cost += this.charged[operation] = this.costOf(operation);
    }
    this.forget();
    this.work += 100 * ways.length;
  }

  /** Moves an operation to just after another, or first on its way's machine. Times wait for `retime`. */
  move(operation: number, way: Way, after: number): void {
    const [before, following] = [this.previous[operation], this.next[operation]];
    if (before === NONE) this.first[this.way[operation].machine] = following;
    else this.next[before] = following;
    if (following !== NONE) this.previous[following] = before;
    this.enqueue(following);
    this.stir(operation);
    this.way[operation] = way;
    this.stir(operation);
    this.link(operation, way.machine, after);
    this.enqueue(operation);
    this.enqueue(this.next[operation]);
  }

  /** Follows the moves through. False if the cost ends above the limit, or if they have closed a cycle. */
  retime(limit: number): boolean {
    this.moved = this.queued;
    for (let at = 0; at < this.moved; at++) this.readPlace(this.queue[at]);
    if (this.placeCosts > limit) return false;
    return (this.hasLinks ? this.retimeLinked() : this.retimeMachines(limit)) && this.cost <= limit;
  }

  /** Takes the times back. The caller has moved the operations back. */
  restore(): void {
    const { log, start, end, charged } = this;
    for (let at = this.logged - 4; at >= 0; at -= 4) {
      const operation = log[at];
      start[operation] = log[at + 1];
      end[operation] = log[at + 2];
      this.cost += log[at + 3] - charged[operation];
      charged[operation] = log[at + 3];
    }
    for (let at = 0; at < this.moved; at++) this.readPlace(this.queue[at]);
    this.forget();
  }

  /** Makes the changes so far final. */
  forget(): void {
    for (let at = 0; at < this.queued; at++) this.isQueued[this.queue[at]] = 0;
    for (let machine; (machine = this.stirred.pop()) !== undefined;) {
      this.wake[machine] = -Infinity;
      this.work += this.shop.bays[machine]?.takeSteps() ?? 0;
    }
    this.work += 10 + 3 * this.moved + this.logged;
    this.queued = this.moved = this.logged = 0;
  }

  isInTime(): boolean {
    return this.way.every(({ latestStart }, operation) => this.start[operation] <= latestStart);
  }

  private retimeLinked(): boolean {
    const { queue, isQueued } = this;
    for (let at = 0; at < this.queued; at++) {
      const operation = queue[at];
      const { after } = this.shop.operations[operation];
      if (this.queued + after.length + 1 >= queue.length) return false;
      isQueued[operation] = 0;
      const hasMoved = this.update(operation) !== 0;
      if (hasMoved || this.isInWake(operation)) this.enqueue(this.next[operation]);
      for (let i = 0; hasMoved && i < after.length; i++) this.enqueue(after[i].operation);
    }
    return true;
  }

  /** Delays add to the cost, so they come last, and most moves are refused long before they have run out. */
  private retimeMachines(limit: number): boolean {
    const { queue, isQueued, queuedOn, firstQueued, delays, previous, next, way } = this;
    for (let at = 0; at < this.moved; at++) {
      const operation = queue[at];
      const { machine } = way[operation];
      if (queuedOn[machine]++ === 0) firstQueued[machine] = NONE;
      if (previous[operation] !== NONE && isQueued[previous[operation]] === 1) continue;
      if (firstQueued[machine] === NONE || this.comesBefore(operation, firstQueued[machine]))
        firstQueued[machine] = operation;
    }
    let delayCount = 0;
    for (let at = 0; at < this.moved; at++) {
      const { machine } = way[queue[at]];
      if (queuedOn[machine] === 0) continue;
      for (let operation = firstQueued[machine]; operation !== NONE; operation = next[operation]) {
        const shift = this.update(operation);
        queuedOn[machine] -= isQueued[operation];
        if (queuedOn[machine] > 0 || shift < 0 || (shift === 0 && this.isInWake(operation))) continue;
        if (shift > 0) delays[delayCount++] = next[operation];
        break;
      }
    }
    for (let i = 0; i < delayCount; i++) {
      for (let operation = delays[i]; operation !== NONE; operation = next[operation]) {
        if (this.cost > limit) return false;
        if (this.update(operation) === 0 && !this.isInWake(operation)) break;
      }
    }
    return true;
  }

  /** For two operations of one machine whose predecessors have not moved. */
  private comesBefore(operation: number, other: number): boolean {
    const { previous, next, start } = this;
    const last = previous[other];
    let at = previous[operation];
    if (at === NONE || last === NONE) return at === NONE;
    if (start[at] !== start[last]) return start[at] < start[last];
    // In a bay they may start together.
    while (at !== NONE && at !== last && (start[at] === start[last] || this.isQueued[at] === 1)) at = next[at];
    return at === last;
  }

  private endBefore(operation: number): number {
    return this.previous[operation] === NONE ? -Infinity : this.end[this.previous[operation]];
  }

  /** Gives an operation its earliest start, and returns how much later it ends for that. */
  private update(operation: number): number {
    const { start, end, charged, log, logged } = this;
    log[logged] = operation;
    log[logged + 1] = start[operation];
    log[logged + 2] = end[operation];
    log[logged + 3] = charged[operation];
    this.logged += 4;
    start[operation] = this.earliestStart(operation);
    end[operation] = start[operation] + this.way[operation].duration;
    this.cost += (charged[operation] = this.costOf(operation)) - log[logged + 3];
    const shift = end[operation] - log[logged + 2];
    if (shift !== 0) this.stir(operation, larger(0, -shift));
    return shift;
  }

  /** In a bay, a change to an operation reaches past its neighbour. It may now end `earlier` than before. */
  private stir(operation: number, earlier = 0): void {
    const { machine } = this.way[operation];
    const bay = this.shop.bays[machine];
    if (!bay) return;
    if (this.wake[machine] === -Infinity) this.stirred.push(machine);
    this.wake[machine] = larger(this.wake[machine], this.end[operation] + earlier + bay.echo);
  }

  private isInWake(operation: number): boolean {
    return this.start[operation] < this.wake[this.way[operation].machine];
  }

  private readPlace(operation: number): void {
    const { machine, position, cost } = this.way[operation];
    const previous = this.previous[operation];
    const from = previous === NONE ? NONE : this.way[previous].position;
    const own = from === NONE ? cost : cost + (this.shop.costs[machine]?.(from, position) ?? 0);
    this.setup[operation] = from === NONE ? 0 : larger(0, this.shop.setups[machine]?.directly(from, position) ?? 0);
    this.placeCosts += own - this.placeCost[operation];
    this.placeCost[operation] = own;
  }

  private link(operation: number, machine: number, after: number): void {
    const following = after === NONE ? this.first[machine] : this.next[after];
    if (after === NONE) this.first[machine] = operation;
    else this.next[after] = operation;
    if (following !== NONE) this.previous[following] = operation;
    this.previous[operation] = after;
    this.next[operation] = following;
  }

  private enqueue(operation: number): void {
    if (operation === NONE || this.isQueued[operation] === 1 || this.queued === this.queue.length) return;
    this.isQueued[operation] = 1;
    this.queue[this.queued++] = operation;
  }

  private earliestStart(operation: number): number {
    const { machine, release } = this.way[operation];
    const ready = this.hasLinks ? this.afterLinks(operation, release) : release;
    const bay = this.shop.bays[machine];
    return bay
      ? bay.earliestStart(this, operation, ready)
      : larger(ready, this.endBefore(operation) + this.setup[operation]);
  }

  private afterLinks(operation: number, time: number): number {
    const { before } = this.shop.operations[operation];
    for (let i = 0; i < before.length; i++) time = larger(time, this.end[before[i].operation] + before[i].lag);
    return time;
  }

  private costOf(operation: number): number {
    const { latestStart } = this.way[operation];
    return (
      this.placeCost[operation] +
      this.weight[operation] * larger(0, this.end[operation] - this.due[operation]) +
      this.fine * larger(0, this.start[operation] - latestStart)
    );
  }
}
