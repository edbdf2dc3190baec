import type { Random } from '../../search/random.js';
import { Profile } from './profile.js';
import { isRising } from './ties.js';
import { isCharged, type Tour } from './tour.js';

/** How often an insertion overlooks a better place, so that the same nodes do not always go back the same way. */
const BLINK_CHANCE = 0.01;

const greatestFinite = (values: Float64Array): number =>
  values.reduce((most, value) => (Number.isFinite(value) ? Math.max(most, Math.abs(value)) : most), 0);

/** A tour in the making. Its nodes may go anywhere, but what the tour's description forbids has a very high price. */
export class Itinerary {
  /** The anchor is at 0, and again at `length`. */
  readonly stops: Int32Array;
  length = 1;
  work = 0;
  /** Of each arc. */
  readonly prices: Float64Array;
  /** The least price of anything forbidden. */
  readonly penalty: number;
  private readonly profiles: readonly Profile[];
  /** Only these can judge a node whose mate is still to come: a pick-up alone overloads the rest of its route. */
  private readonly risingProfiles: readonly Profile[];
  /** Stale for a node that has been taken out. */
  private readonly positions: Int32Array;
  private readonly isDepot: Uint8Array;

  constructor(
    private readonly tour: Tour,
    private readonly random: Random,
  ) {
    const { size, cost, dimensions } = tour;
    const longestLag = Math.max(1, ...dimensions.map(({ lag }) => greatestFinite(lag)));
    const rates = dimensions.reduce((sum, { rate, peak }) => rate.reduce((a, b) => a + b, sum + (peak?.rate ?? 0)), 0);
    this.penalty = size * (1 + greatestFinite(cost) + rates * longestLag);
    // Most insertions leave a peak or a tardiness as it is. Short lags break those ties, and add up to less than 1.
    const lags = dimensions.find(isCharged)?.lag;
    const tieBreak = (arc: number): number => (lags ? Math.max(0, lags[arc]) / (2 * size * longestLag) : 0);
    this.prices = cost.map((own, arc) => (own < Infinity ? own + tieBreak(arc) : this.penalty * size * longestLag));
    this.stops = new Int32Array(size + 1).fill(tour.anchor);
    this.profiles = dimensions.map((dimension) => new Profile(tour, dimension, this.stops, this.penalty));
    this.risingProfiles = this.profiles.filter((_, d) => isRising(dimensions[d]));
    this.positions = new Int32Array(size);
    this.isDepot = new Uint8Array(size).map((_, node) => Number(tour.depots.includes(node)));
  }

  /** Starts afresh from these stops, of which the anchor is the first, less those that are marked. */
  reset(stops: ArrayLike<number>, isLeftOut?: Uint8Array): void {
    this.length = 0;
    for (let at = 0; at < stops.length; at++) if (!isLeftOut?.[stops[at]]) this.stops[this.length++] = stops[at];
    this.stops[this.length] = this.tour.anchor;
    this.update();
  }

  /** Puts a node at its cheapest place, if that costs less than `limit`. */
  insert(node: number, limit: number): void {
    const { stops, prices } = this;
    const { size, ties } = this.tour;
    const profiles = ties.mates[node].some((mate) => this.positionOf(mate) < 0) ? this.risingProfiles : this.profiles;
    const [first, end] = this.placesFor(node);
    let relief = 0;
    for (const profile of profiles) relief += this.penalty * profile.excess;
    let best = -1;
    let priced = 0;
    for (let at = first; at < end; at++) {
      const row = stops[at] * size;
      let price = prices[row + node] + prices[node * size + stops[at + 1]] - prices[row + stops[at + 1]];
      for (let d = 0; d < profiles.length && price - relief < limit; d++, priced++)
        price += profiles[d].priceOfInsertion(node, at, limit + relief - price);
      if (price >= limit || (best >= 0 && this.random.next() < BLINK_CHANCE)) continue;
      best = at;
      limit = price;
    }
    this.work += 10 + (end - first) / 2 + 2 * priced;
    if (best < 0) return;
    stops.copyWithin(best + 2, best + 1, ++this.length);
    stops[best + 1] = node;
    this.update();
  }

  /** The cost with all penalties, on a scale on which it is free to skip a node that may be skipped. */
  price(): number {
    const { stops, prices } = this;
    const { size } = this.tour;
    let price = 0;
    for (let at = 0; at < this.length; at++)
      price +=
        prices[stops[at] * size + stops[at + 1]] - (this.maySkip(stops[at]) ? this.priceOfSkipping(stops[at]) : 0);
    for (const profile of this.profiles) price += profile.cost + this.penalty * profile.excess;
    return price;
  }

  isFeasible(): boolean {
    const { stops } = this;
    const { size, cost } = this.tour;
    for (let at = 0; at < this.length; at++) if (cost[stops[at] * size + stops[at + 1]] === Infinity) return false;
    return this.profiles.every(({ excess }) => excess === 0);
  }

  maySkip(node: number): boolean {
    return this.priceOfSkipping(node) < Infinity;
  }

  priceOfSkipping(node: number): number {
    return this.tour.cost[node * (this.tour.size + 1)];
  }

  /** The range of stops that the node's ties let it follow. It is never empty. */
  private placesFor(node: number): [first: number, end: number] {
    const { stops, isDepot, length } = this;
    const { mates, earlier, later } = this.tour.ties;
    let [first, end] = [0, length];
    for (const mate of mates[node]) {
      const at = this.positionOf(mate);
      if (at < 0) continue;
      for (first = at; !isDepot[stops[first]];) first--;
      for (end = at; !isDepot[stops[end]];) end++;
    }
    for (const other of earlier[node]) first = Math.max(first, this.positionOf(other));
    for (const other of later[node]) if (this.positionOf(other) >= 0) end = Math.min(end, this.positionOf(other));
    return [first, Math.max(end, first + 1)];
  }

  /** Negative for a node that is not among the stops. */
  private positionOf(node: number): number {
    return this.stops[this.positions[node]] === node && this.positions[node] < this.length ? this.positions[node] : -1;
  }

  private update(): void {
    for (let at = 0; at < this.length; at++) this.positions[this.stops[at]] = at;
    this.work += this.length / 4;
    for (const profile of this.profiles) {
      profile.update(this.length);
      this.work += this.length + profile.walked / 2;
      profile.walked = 0;
    }
  }
}
