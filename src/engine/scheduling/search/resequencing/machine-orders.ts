import { larger } from '../../../core/arrays.js';
import type { Shop, Way } from './shop.js';

export const NONE = -1;
/** A change that retimes each operation more often than this, on average, has closed a cycle. */
const MAX_RETIMINGS = 4;

/**
 * The order on each machine, and the earliest starts that follow. A change retimes only the operations that it moves,
 * and can be taken back.
 */
export class MachineOrders {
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
  /** What to restore: for each retiming the operation, its start and its end. */
  private readonly log: Float64Array;
  private logged = 0;
  private readonly charged: Float64Array;

  constructor(
    private readonly shop: Shop,
    private readonly fine: number,
  ) {
    const { operations } = shop;
    const count = operations.length;
    this.way = operations.map(({ ways }) => ways[0]);
    [this.previous, this.next] = [new Int32Array(count), new Int32Array(count)];
    this.first = new Int32Array(shop.setups.length);
    [this.start, this.end, this.charged] = [0, 1, 2].map(() => new Float64Array(count));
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
    this.way[operation] = way;
    this.link(operation, way.machine, after);
    this.enqueue(operation);
    this.enqueue(this.next[operation]);
  }

  /** Follows the moves through. False if that does not end, as when they have closed a cycle. */
  retime(): boolean {
    const { queue, isQueued, start, end, charged, log, way } = this;
    const { operations } = this.shop;
    for (let at = 0; at < this.queued; at++) {
      const operation = queue[at];
      const { after } = operations[operation];
      if (this.queued + after.length + 1 >= queue.length) return false;
      isQueued[operation] = 0;
      const time = this.earliestStart(operation);
      const [oldEnd, oldCharge] = [end[operation], charged[operation]];
      log[this.logged++] = operation;
      log[this.logged++] = start[operation];
      log[this.logged++] = oldEnd;
      log[this.logged++] = oldCharge;
      start[operation] = time;
      end[operation] = time + way[operation].duration;
      this.cost += (charged[operation] = this.costOf(operation)) - oldCharge;
      if (end[operation] === oldEnd) continue;
      this.enqueue(this.next[operation]);
      for (let i = 0; i < after.length; i++) this.enqueue(after[i].operation);
    }
    return true;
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
    this.forget();
  }

  /** Makes the changes so far final. */
  forget(): void {
    for (let at = 0; at < this.queued; at++) this.isQueued[this.queue[at]] = 0;
    this.work += 10 + 3 * this.queued;
    this.queued = this.logged = 0;
  }

  isInTime(): boolean {
    return this.way.every(({ latestStart }, operation) => this.start[operation] <= latestStart);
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
    const { end } = this;
    const { machine, position, release } = this.way[operation];
    const { before } = this.shop.operations[operation];
    const previous = this.previous[operation];
    let time = release;
    if (previous !== NONE) {
      const setup = this.shop.setups[machine]?.between(this.way[previous].position, position) ?? 0;
      time = larger(time, end[previous] + larger(0, setup));
    }
    for (let i = 0; i < before.length; i++) time = larger(time, end[before[i].operation] + before[i].lag);
    return time;
  }

  private costOf(operation: number): number {
    const { cost, latestStart } = this.way[operation];
    return (
      cost +
      this.weight[operation] * larger(0, this.end[operation] - this.due[operation]) +
      this.fine * larger(0, this.start[operation] - latestStart)
    );
  }
}
