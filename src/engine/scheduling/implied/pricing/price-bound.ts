import type { Var } from '../../../core/types.js';
import type { Board } from '../../../search/board.js';
import type { Assignment, Problem } from '../../../search/problem.js';
import type { Resource } from '../../model/schedule.js';
import type { Use, Way } from '../ways.js';
import { shareCosts } from './cost-shares.js';
import { collectOffers, takeCheapest } from './offers.js';
import { PriceSearch } from './price-search.js';
import { Grid, Prices } from './prices.js';

/** The gap between the first bound and the solution is about this many units of price. */
const RESOLUTION = 2 ** 32;
const MAX_CELLS = 512;
const MAX_SPLITS = 12;

/**
 * Bounds an objective that is a sum over jobs. With a price on each resource at each time in place of its capacity,
 * every job can choose its way and its starts alone; what they all pay, less the worth of the capacities, is a bound
 * (Lagrangian relaxation; Fisher, 1973). Floating point only looks for good prices: they are whole, and sums are exact.
 */
export function* postPriceBound(
  { engine, objective, costs }: Problem,
  board: Board,
  resources: readonly Resource[],
  ways: readonly (readonly Way[])[],
): Generator<void, void> {
  const { domains } = engine;
  const { best } = board;
  if (objective === undefined || !best) return;
  const terms = costs.map((cost) => ({ ...cost, least: domains.min(cost.variable) }));
  const rises = terms.map(({ coefficient, variable, least }) => coefficient * (best[variable] - least));
  if (!Number.isSafeInteger(rises.reduce((sum, rise) => sum + Math.abs(rise), Math.abs(best[objective])))) return;
  const gap = rises.reduce((sum, rise) => sum + rise, 0);
  /** The objective when every term is at its least. */
  const base = best[objective] - gap;
  const shares = yield* shareCosts(engine, ways, terms);
  if (gap <= 0 || shares.every((share) => share.length === 0)) return;

  const uses = ways.flat().flatMap((way) => way.uses);
  const grid = gridOf(uses, best);
  // Where nothing covers, the level is 0 whatever the capacity.
  const prices = resources.map(({ capacity }) => new Prices(grid, Math.max(0, domains.max(capacity))));
  const scale = 2 ** Math.max(0, Math.floor(Math.log2(RESOLUTION / gap)));
  const jobs = yield* collectOffers(engine, ways, shares, { grid, prices, scale, dearest: gap });

  const { bulk, typical } = heightsOn(prices, uses);
  const search = new PriceSearch(grid, prices, typical);
  const isExact = (): boolean =>
    Number.isSafeInteger(prices.reduce((sum, { total }, r) => sum + total * bulk[r], ways.length * scale * gap));
  // The first rounds split little, so that a large model has some bound soon.
  for (let splits = 0; isExact(); splits = Math.min(MAX_SPLITS, splits + 4)) {
    let bound = prices.reduce((sum, { total, capacity }) => sum - total * capacity, 0);
    for (const offers of jobs) bound += yield* takeCheapest(engine, offers, splits);
    if (bound === Infinity) return engine.addClause([]);
    engine.requireMin(objective, base + Math.ceil(bound / scale));
    engine.steps += 10 * prices.length * grid.size;
    if (!search.advance(bound, scale * (board.cost - base))) break;
  }
}

/** The time that the tasks may take up, but not far beyond what they take up in the solution: horizons are loose. */
function gridOf(uses: readonly Use[], solution: Assignment): Grid {
  const startOf = ({ demand }: Use): Var => demand.task.interval.start;
  const first = uses.reduce((time, use) => Math.min(time, use.earliestStart), Infinity);
  const last = uses.reduce((time, use) => Math.max(time, use.latestStart + use.longest), first);
  const used = uses.reduce((time, use) => Math.max(time, solution[startOf(use)] + use.shortest), first);
  return new Grid(first, Math.min(last, first + 2 * (used - first)) + 1, MAX_CELLS);
}

/** For each resource, a height that no sum over it exceeds, and the unit in which its prices are compared with others. */
function heightsOn(prices: readonly Prices[], uses: readonly Use[]): { bulk: number[]; typical: number[] } {
  const sums = prices.map(() => 0);
  const counts = prices.map(() => 0);
  for (const { demand, height } of uses) {
    sums[demand.resource] += Math.abs(height);
    counts[demand.resource]++;
  }
  return {
    bulk: prices.map(({ capacity }, r) => capacity + sums[r]),
    typical: sums.map((sum, r) => Math.max(1, sum / Math.max(1, counts[r]))),
  };
}
