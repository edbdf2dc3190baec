import type { Neighbourhood } from '../../search/neighbourhoods/neighbourhood.js';
import { deferred, type Strategy } from '../../search/portfolio.js';
import type { Searcher } from '../../search/searcher.js';
import type { ScheduledProblem } from '../model/schedule.js';
import { postTourBounds } from './tour-bounds.js';
import { TourNeighbourhood } from './tour-neighbourhood.js';
import { TourSearch } from './tour-search.js';
import type { Tour } from './tour.js';

/** What a sequence or a set of routes in the model adds to the search of one thread. */
export class Sequences {
  private tour: Tour | undefined;

  constructor(private readonly main: Searcher<ScheduledProblem>) {}

  /** Looks for a tour and builds a first solution on it. Returns the strategies that carry on from there. */
  *open(): Generator<void, Strategy[]> {
    const { main } = this;
    const tour = (this.tour = yield* main.problem.readTour());
    if (!tour) return [];
    const search = new TourSearch(main, tour);
    yield* search.construct();
    const bounding = deferred(
      () => main.hasWorked(main.problem.schedule.thresholds.hardAfter),
      () => this.bound(tour),
    );
    return [search, bounding];
  }

  neighbourhoods({ problem, random }: Searcher): Neighbourhood[] {
    const { tour } = this;
    const isByNeighbours = tour?.spelling.name === 'successors' || tour?.spelling.name === 'predecessors';
    return isByNeighbours ? [new TourNeighbourhood(problem.engine, tour, random)] : [];
  }

  private *bound(tour: Tour): Generator<void, undefined> {
    const { main } = this;
    if (yield* main.restart({ refining: false })) yield* postTourBounds(main.problem, tour);
    yield* main.restart({ refining: false });
  }
}
