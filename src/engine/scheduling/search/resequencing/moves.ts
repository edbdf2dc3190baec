import type { Random } from '../../../search/random.js';
import { NONE } from './bay.js';
import type { MachineOrders } from './machine-orders.js';
import type { Shop, Way } from './shop.js';

/** An operation goes at most this many places from where its time would put it. */
const REACH = 6;
const LONGEST_RUN = 5;

/** Random removals and insertions: of one operation, of a run of them, or of two that change places. */
export class Moves {
  /** The moves made, to be taken back: each operation with the way and the predecessor that it had. */
  private readonly moved: number[] = [];
  private readonly ways: Way[] = [];

  constructor(
    private readonly shop: Shop,
    private readonly orders: MachineOrders,
    private readonly random: Random,
  ) {}

  /** Makes one. False if the one drawn is not possible. */
  make(): boolean {
    const { orders, random } = this;
    const { operations } = this.shop;
    this.moved.length = this.ways.length = 0;
    const operation = random.below(operations.length);
    const way = random.pick(operations[operation].ways);
    const kind = random.next();
    const other = this.near(operation, way.machine);
    if (other === operation) return false;
    if (kind < 0.4 && other !== NONE) return this.swap(operation, way, other);

    const length = kind < 0.8 ? 1 : 2 + random.below(LONGEST_RUN - 1);
    for (let at = operation, after = other, count = 0; count < length && at !== NONE && at !== other; count++) {
      const [following, own] = [orders.next[at], this.wayOn(at, way.machine)];
      if (!own || orders.previous[at] === after || !this.mayFollow(at, after, way.machine)) break;
      this.move(at, count === 0 ? way : own, after);
      [after, at] = [at, following];
    }
    return this.moved.length > 0;
  }

  undo(): void {
    const { moved, ways, orders } = this;
    for (let i = ways.length - 1; i >= 0; i--) orders.move(moved[2 * i], ways[i], moved[2 * i + 1]);
    orders.restore();
  }

  private swap(operation: number, way: Way, other: number): boolean {
    const { previous } = this.orders;
    const back = this.wayOn(other, this.orders.way[operation].machine);
    const [here, there] = [previous[operation], previous[other]];
    if (!back || here === other || there === operation) return false;
    if (!this.mayFollow(operation, other, way.machine) || !this.mayFollow(other, operation, back.machine)) return false;
    this.move(operation, way, there);
    this.move(other, back, here);
    return true;
  }

  private move(operation: number, way: Way, after: number): void {
    const { orders } = this;
    this.moved.push(operation, orders.previous[operation]);
    this.ways.push(orders.way[operation]);
    orders.move(operation, way, after);
  }

  /** An operation on the machine that runs at about the time of this one; NONE for the front. */
  private near(operation: number, machine: number): number {
    const { orders, random } = this;
    const { previous, next, start, way } = orders;
    const time = start[operation];
    let at = way[operation].machine === machine ? operation : orders.first[machine];
    let steps = 0;
    for (; at !== NONE && at !== operation && next[at] !== NONE && start[next[at]] < time; steps++) at = next[at];
    const shift = Math.round((random.next() < 0.1 ? 4 : 1) * REACH * (random.next() - random.next()));
    for (let i = 0; i < shift && at !== NONE && next[at] !== NONE; i++) at = next[at];
    for (let i = 0; i > shift && at !== NONE; i--) at = previous[at];
    orders.work += 20 + (steps >> 1);
    return at;
  }

  private wayOn(operation: number, machine: number): Way | undefined {
    const { ways } = this.shop.operations[operation];
    for (let i = 0; i < ways.length; i++) if (ways[i].machine === machine) return ways[i];
    return undefined;
  }

  /** A place between the starts of the linked operations closes no cycle. */
  private mayFollow(operation: number, after: number, machine: number): boolean {
    const { start, next, first } = this.orders;
    const { before, after: later } = this.shop.operations[operation];
    const following = after === NONE ? first[machine] : next[after];
    for (let i = 0; i < later.length && after !== NONE; i++)
      if (start[later[i].operation] <= start[after]) return false;
    for (let i = 0; i < before.length && following !== NONE; i++)
      if (start[before[i].operation] >= start[following]) return false;
    return true;
  }
}
