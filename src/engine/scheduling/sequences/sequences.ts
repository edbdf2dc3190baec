import type { Neighbourhood } from '../../search/neighbourhoods/neighbourhood.js';
import { deferred, type Strategy } from '../../search/portfolio.js';
import type { Searcher } from '../../search/searcher.js';
import type { ScheduledProblem } from '../model/schedule.js';
import { Reordering } from './reordering.js';
import { RuinAndRecreate } from './ruin-and-recreate.js';
import { postTourBounds } from './tour-bounds.js';
import { TourNeighbourhood } from './tour-neighbourhood.js';
import { TourSearch } from './tour-search.js';
import { describeTour, hasCosts, isCharged, type Tour } from './tour.js';

/** What a sequence or a set of routes in the model adds to the search of one thread. */
export class Sequences {
  private tour: Tour | undefined;

  constructor(private readonly main: Searcher<ScheduledProblem>) {}

  /** Looks for a tour and builds a first solution on it. Returns the strategies that carry on from there. */
  *open(): Generator<void, Strategy[]> {
    const { main } = this;
    const tour = (this.tour = yield* main.problem.readTour());
    if (!tour) return [];
    main.board.describe(describeTour(tour));
    const strategies = yield* this.plan(tour);
    const isHard = (): boolean => main.hasWorked(main.problem.schedule.thresholds.hardAfter);
    return [...strategies, deferred(isHard, () => this.bound(tour))];
  }

  neighbourhoods({ problem, random }: Searcher): Neighbourhood[] {
    const { tour } = this;
    const isByNeighbours = tour?.spelling.name === 'successors' || tour?.spelling.name === 'predecessors';
    return isByNeighbours ? [new TourNeighbourhood(problem.engine, tour, random)] : [];
  }

  /** The description is far quicker to search than the formula, which comes in where the description falls short. */
  private *plan(tour: Tour): Generator<void, Strategy[]> {
    const { main } = this;
    const { formula, otherCosts, dimensions } = tour;
    const reordering = formula && new TourSearch(main, tour, new Reordering(tour, formula, main.random));
    if (reordering && !hasCosts(tour)) {
      yield* reordering.open();
      return [reordering];
    }
    const planner = new RuinAndRecreate(tour, main.random);
    const search = new TourSearch(main, tour, planner);
    yield* planner.construct();
    yield* search.open();
    if (!reordering) return [search];
    const missesCosts = otherCosts.length > 0 && !dimensions.some(isCharged);
    const standIn: Strategy = {
      plans: true,
      *turn(work) {
        return !(missesCosts || search.isWary) || (yield* reordering.turn(work));
      },
    };
    return [search, standIn];
  }

  private *bound(tour: Tour): Generator<void, undefined> {
    const { main } = this;
    if (yield* main.restart({ refining: false })) yield* postTourBounds(main.problem, tour);
    yield* main.restart({ refining: false });
  }
}
