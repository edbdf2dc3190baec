import type { Random } from '../../search/random.js';
import { Annealing } from './annealing.js';
import { Itinerary } from './itinerary.js';
import { type Candidate, isBetter, type TourPlanner } from './planner.js';
import { StringRemoval } from './string-removal.js';
import type { Tour } from './tour.js';

const MOST_REMOVED = 15;
const FIRST_CYCLE_PER_NODE = 10;
const HEAT = 1;
/** How often depots move too, as long as the tour is infeasible. */
const DEPOT_CHANCE = 0.1;
/** How often nodes that may be skipped go in wherever they fit, since a group may pay where no single one does. */
const EAGER_CHANCE = 0.2;

/** Takes related nodes out of a tour and puts each back at its cheapest place (Shaw, 1998), under annealing. */
export class RuinAndRecreate implements TourPlanner {
  readonly name = 'ruin and recreate';
  best: Candidate;
  private current: Candidate;
  private readonly itinerary: Itinerary;
  private readonly removal: StringRemoval;
  private readonly annealing: Annealing;

  constructor(
    private readonly tour: Tour,
    private readonly random: Random,
  ) {
    this.itinerary = new Itinerary(tour, random);
    this.removal = new StringRemoval(tour, random);
    this.annealing = new Annealing(random, FIRST_CYCLE_PER_NODE * tour.size, HEAT);
    this.best = this.current = { stops: Int32Array.of(tour.anchor), price: Infinity, isFeasible: false };
  }

  get work(): number {
    return this.itinerary.work;
  }

  /** Builds a first tour: the depots in a chain, and then the other nodes one by one. */
  *construct(): Generator<void, void> {
    const { itinerary } = this;
    const { size, anchor, depots } = this.tour;
    const chain = [anchor];
    const left = new Set(depots.filter((depot) => depot !== anchor && !itinerary.maySkip(depot)));
    while (left.size > 0) {
      const prices = itinerary.prices.subarray(chain[chain.length - 1] * size);
      chain.push([...left].reduce((a, b) => (prices[b] < prices[a] ? b : a)));
      left.delete(chain[chain.length - 1]);
    }
    itinerary.reset(chain);
    for (const node of this.withMates([...this.removal.around(anchor)].reverse())) {
      if (!chain.includes(node)) itinerary.insert(node, itinerary.priceOfSkipping(node));
      yield;
    }
    this.best = this.current = this.candidate();
  }

  judge(stops: ArrayLike<number>): Candidate {
    this.itinerary.reset(stops);
    return this.candidate();
  }

  adopt(candidate: Candidate): void {
    this.best = this.current = candidate;
  }

  step(): void {
    const { itinerary, removal, annealing, random, current } = this;
    const movesDepots = !current.isFeasible && random.next() < DEPOT_CHANCE;
    const removed = removal.choose(current.stops, 1 + random.below(MOST_REMOVED), movesDepots);
    itinerary.reset(current.stops, removal.isChosen);
    const allowance = random.next() < EAGER_CHANCE ? itinerary.penalty / 2 : 0;
    for (const node of this.withMates(this.inSomeOrder(removed)))
      itinerary.insert(node, itinerary.priceOfSkipping(node) + allowance);
    itinerary.work += 150 + 2 * this.tour.size;

    const loss = itinerary.price() - current.price;
    if (loss < itinerary.penalty / 2 || !current.isFeasible) annealing.observe(loss);
    if (annealing.accepts(loss)) this.current = this.candidate();
    if (isBetter(this.current, this.best)) this.best = this.current;
    if (annealing.tick()) this.current = this.best;
  }

  private inSomeOrder(nodes: number[]): number[] {
    const { random, removal } = this;
    const draw = random.next();
    if (draw < 0.6) return random.shuffled(nodes);
    if (draw < 0.7) return nodes;
    const farFirst = (a: number, b: number): number =>
      removal.distance(this.tour.anchor, b) - removal.distance(this.tour.anchor, a);
    return draw < 0.9 ? nodes.sort(farFirst) : nodes.sort(farFirst).reverse();
  }

  /** Moves each node's mates up to it, so that they find its route as it left it. */
  private withMates(nodes: number[]): Iterable<number> {
    const { mates } = this.tour.ties;
    return nodes.some((node) => mates[node].length > 0)
      ? new Set(nodes.flatMap((node) => [node, ...mates[node]]))
      : nodes;
  }

  private candidate(): Candidate {
    const { itinerary } = this;
    const stops = itinerary.stops.slice(0, itinerary.length);
    return { stops, price: itinerary.price(), isFeasible: itinerary.isFeasible() };
  }
}
