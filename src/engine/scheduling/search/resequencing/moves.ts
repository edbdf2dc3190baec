import type { Random } from '../../../search/random.js';
import { NONE } from './bay.js';
import type { MachineOrders } from './machine-orders.js';
import { Partners } from './partners.js';
import type { LinkCost, Shop, Way } from './shop.js';

/** An operation goes at most this many places from where its time would put it. */
const REACH = 6;
const LONGEST_RUN = 5;
/** Where links cost, how often an operation goes behind one that is cheap to follow, wherever that is. */
const PARTNER_CHANCE = 0.6;

/** Random removals and insertions: of one operation, of a run of them, of two that change places, or of a run reversed. */
export class Moves {
  /** The moves made, to be taken back: each operation with the way and the predecessor that it had. */
  private readonly moved: number[] = [];
  private readonly ways: Way[] = [];
  private readonly partners: Partners;

  constructor(
    private readonly shop: Shop,
    private readonly orders: MachineOrders,
    private readonly random: Random,
  ) {
    this.partners = new Partners(shop, random);
  }

  /** Makes one. False if the one drawn is not possible, or plainly adds more than `allowance` to the cost. */
  make(allowance = Infinity): boolean {
    const { random } = this;
    const { operations } = this.shop;
    this.moved.length = this.ways.length = 0;
    const operation = random.below(operations.length);
    const way = random.pick(operations[operation].ways);
    const kind = random.next();
    const cost = this.shop.costs[way.machine];
    const partner = cost && random.next() < PARTNER_CHANCE ? this.partnerOf(way, cost) : NONE;
    const other = partner !== NONE ? partner : this.near(operation, way.machine);
    if (other === operation) return false;
    if (cost && partner !== NONE && kind < 0.4) return this.reverse(partner, operation, cost, allowance);
    if (kind < 0.4 && other !== NONE) return this.swap(operation, way, other);

    if (cost && partner !== NONE && kind > 0.85) return this.moveCampaign(operation, way, partner, cost);
    return this.moveRun(operation, kind < 0.8 ? 1 : 2 + random.below(LONGEST_RUN - 1), way, other);
  }

  undo(): void {
    const { moved, ways, orders } = this;
    for (let i = ways.length - 1; i >= 0; i--) orders.move(moved[2 * i], ways[i], moved[2 * i + 1]);
    orders.restore();
  }

  /** Moves up to `length` operations, from this one on, to behind `other` on the machine of the first one's `way`. */
  private moveRun(operation: number, length: number, way: Way, other: number): boolean {
    const { orders } = this;
    for (let at = operation, after = other, count = 0; count < length && at !== NONE && at !== other; count++) {
      const [following, own] = [orders.next[at], this.wayOn(at, way.machine)];
      if (!own || orders.previous[at] === after || !this.mayFollow(at, after, way.machine)) break;
      this.move(at, count === 0 ? way : own, after);
      [after, at] = [at, following];
    }
    return this.moved.length > 0;
  }

  /** Moves a whole run of like operations, since a changeover is saved only when the last of them has gone. */
  private moveCampaign(operation: number, { machine }: Way, other: number, cost: LinkCost): boolean {
    const { orders } = this;
    const { way, previous, next } = orders;
    if (way[operation].machine !== machine) return false;
    const { position } = way[operation];
    const isLike = (at: number): boolean =>
      at !== NONE && cost(position, way[at].position) === cost(position, position);
    let [first, length] = [operation, 1];
    for (; isLike(previous[first]); length++) first = previous[first];
    for (let at = next[operation]; isLike(at); at = next[at]) length++;
    orders.work += 3 * length;
    return this.moveRun(first, length, way[first], other);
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

  /** Makes two operations of one machine neighbours by reversing what lies between them. */
  private reverse(one: number, other: number, cost: LinkCost, allowance: number): boolean {
    const { way, next, start } = this.orders;
    const [anchor, last] = start[one] < start[other] ? [one, other] : [other, one];
    const first = next[anchor];
    if (way[one].machine !== way[other].machine || first === last) return false;
    const link = (a: number, b: number): number => (b === NONE ? 0 : cost(way[a].position, way[b].position));
    if (link(anchor, last) + link(first, next[last]) - link(anchor, first) - link(last, next[last]) > allowance)
      return false;
    for (let at = NONE; at !== last && this.mayFollow((at = next[first]), anchor, way[at].machine);)
      this.move(at, way[at], anchor);
    return this.moved.length > 0;
  }

  /** NONE if the one drawn runs elsewhere for now. */
  private partnerOf(way: Way, cost: LinkCost): number {
    const { orders, partners } = this;
    const partner = partners.pick(way, cost);
    orders.work += 20 + partners.steps;
    partners.steps = 0;
    return orders.way[partner].machine === way.machine ? partner : NONE;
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
