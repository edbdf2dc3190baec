import type { Engine } from '../../core/engine.js';
import { neg, not, Source } from '../../core/types.js';
import type { Neighbourhood } from '../../search/neighbourhoods/neighbourhood.js';
import type { Assignment } from '../../search/problem.js';
import type { Random } from '../../search/random.js';
import { StringRemoval } from './string-removal.js';
import { stopsOf, type Tour } from './tour.js';

/** A freed node may also go next to this many of the kept nodes that are nearest to it. */
const NEAR_PLACES = 2;

/** For a tour of successors or predecessors: frees related nodes, which may then go between the kept ones. */
export class TourNeighbourhood implements Neighbourhood {
  readonly name = 'routes';
  readonly size: number;
  private readonly removal: StringRemoval;

  constructor(
    private readonly engine: Engine,
    private readonly tour: Tour,
    random: Random,
  ) {
    this.size = tour.size;
    this.removal = new StringRemoval(tour, random);
  }

  impose(solution: Assignment, share: number): boolean {
    const { tour, removal, size } = this;
    const { isChosen } = removal;
    const stops = stopsOf(tour, solution);
    if (!stops) return false;
    const freed = removal.choose(stops, Math.ceil(share * size));
    const near = new Set(
      freed.flatMap((node) => [...removal.around(node).filter((other) => !isChosen[other])].slice(0, NEAR_PLACES)),
    );
    this.engine.steps += size * size;
    const kept = stops.filter((node) => !isChosen[node]);
    const isVisited = new Set(stops);
    for (let node = 0; node < size; node++)
      if (!isVisited.has(node) && !isChosen[node] && !this.require(node, node)) return false;
    return kept.every((from, at) => {
      const to = kept[(at + 1) % kept.length];
      const { variable, value } = tour.spelling.choice(0, from, to);
      if (solution[variable] === value && !near.has(from) && !near.has(to)) return this.require(from, to);
      return kept.every((other) => other === to || this.forbid(from, other));
    });
  }

  private require(from: number, to: number): boolean {
    const { variable, value } = this.tour.spelling.choice(0, from, to);
    return this.engine.assumeValue(variable, value);
  }

  private forbid(from: number, to: number): boolean {
    const { engine } = this;
    const { variable, value } = this.tour.spelling.choice(0, from, to);
    if (!engine.equalities.allows(variable, value)) return true;
    if (value === engine.domains.min(variable)) return engine.assumeMin(variable, value + 1);
    if (value === engine.domains.max(variable)) return engine.assumeMin(neg(variable), 1 - value);
    return engine.domains.setTrue(not(engine.equalities.literal(variable, value)), Source.Decision, 0);
  }
}
