import { indices } from '../../core/arrays.js';
import type { Random } from '../../search/random.js';
import { hasArcCosts, isCharged, type Tour } from './tour.js';

const LONGEST_STRING = 10;
/** How often a string spares a run in its middle. */
const SPLIT_CHANCE = 0.5;

/** Chooses a few strings of consecutive stops that lie near each other (Christiaens and Vanden Berghe, 2020). */
export class StringRemoval {
  /** Marks the latest choice. */
  readonly isChosen: Uint8Array;
  private readonly isDepot: Uint8Array;
  /** Marks the surroundings of the strings so far, so that the next one comes from another part of the tour. */
  private readonly isSpent: Uint8Array;
  private readonly position: Int32Array;
  private readonly neighbours: Int32Array[] = [];
  private readonly lengths: Float64Array;
  /** A depot that moved might come between them. */
  private readonly hasMates: boolean;

  constructor(
    private readonly tour: Tour,
    private readonly random: Random,
  ) {
    const { size, cost, dimensions } = tour;
    [this.isChosen, this.isDepot, this.isSpent] = [0, 1, 2].map(() => new Uint8Array(size));
    this.position = new Int32Array(size);
    for (const depot of tour.depots) this.isDepot[depot] = 1;
    this.hasMates = tour.ties.mates.some(({ length }) => length > 0);
    const lag = (dimensions.find(isCharged) ?? dimensions.at(0))?.lag;
    const goesByLags = lag && (!hasArcCosts(tour) || cost.some((own, arc) => arc % (size + 1) === 0 && own < Infinity));
    this.lengths = goesByLags ? lag.map((own) => (own === -Infinity ? Infinity : own)) : cost;
  }

  distance(a: number, b: number): number {
    const { size } = this.tour;
    return a === b ? -Infinity : Math.min(this.lengths[a * size + b], this.lengths[b * size + a], Number.MAX_VALUE);
  }

  /** All nodes, the nearest first. */
  around(node: number): Int32Array {
    return (this.neighbours[node] ??= indices(this.tour.size).sort(
      (a, b) => this.distance(node, a) - this.distance(node, b),
    ));
  }

  /** About `count` nodes and their mates, never the anchor. Those that the stops skip are chosen too when they are near. */
  choose(stops: ArrayLike<number>, count: number, movesDepots = false): number[] {
    const { random, position, isDepot, isSpent, isChosen } = this;
    const { size, anchor, depots, ties } = this.tour;
    position.fill(-1);
    isChosen.fill(0);
    isSpent.fill(0);
    for (let at = 0; at < stops.length; at++) position[stops[at]] = at;
    const takesDepots = depots.length === size || (movesDepots && !this.hasMates);
    const isFree = (node: number): boolean => node !== anchor && (takesDepots || !isDepot[node]);
    let seed = random.below(size);
    while (!isFree(seed)) seed = random.below(size);

    const chosen: number[] = [];
    let skipped = 0;
    for (const node of this.around(seed)) {
      if (chosen.length - skipped >= count) break;
      if (isSpent[node] || !isFree(node)) continue;
      if (position[node] >= 0) this.addString(stops, position[node], isFree, count, chosen);
      else if (skipped < count && chosen.push(node)) skipped++;
    }
    for (const node of chosen) isChosen[node] = 1;
    for (const node of chosen)
      for (const mate of ties.mates[node]) if (!isChosen[mate] && chosen.push(mate)) isChosen[mate] = 1;
    return chosen;
  }

  private addString(
    stops: ArrayLike<number>,
    centre: number,
    isFree: (node: number) => boolean,
    count: number,
    chosen: number[],
  ): void {
    const { random, isSpent } = this;
    const reach = Math.min(LONGEST_STRING, count);
    const isOpen = (at: number): boolean =>
      at < stops.length && Math.abs(at - centre) <= reach && isFree(stops[at]) && !isSpent[stops[at]];
    let [first, last] = [centre, centre];
    while (isOpen(first - 1)) first--;
    while (isOpen(last + 1)) last++;
    for (let at = first; at <= last; at++) isSpent[stops[at]] = 1;

    const room = last - first + 1;
    const taken = 1 + random.below(Math.min(room, reach));
    const spared = taken > 1 && random.next() < SPLIT_CHANCE ? random.below(room - taken + 1) : 0;
    const earliest = Math.max(first, centre - taken - spared + 1);
    const start = earliest + random.below(Math.min(centre, last - taken - spared + 1) - earliest + 1);
    const gap = 1 + random.below(taken - 1);
    for (let k = 0; k < taken; k++) chosen.push(stops[start + k + (k < gap ? 0 : spared)]);
  }
}
