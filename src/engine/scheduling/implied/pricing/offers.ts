import type { Engine } from '../../../core/engine.js';
import type { Var } from '../../../core/types.js';
import { probe, type Stretch } from '../probe.js';
import type { Use, Way } from '../ways.js';
import { type CostTerm, lastUse } from './cost-shares.js';
import { plantForest } from './forest.js';
import { Placing } from './placing.js';
import type { Grid, Prices } from './prices.js';

/** What all jobs are priced by. */
export interface Market {
  readonly grid: Grid;
  readonly prices: readonly Prices[];
  /** A unit of the objective, in units of price. */
  readonly scale: number;
  /** A job's cost counts up to this many units of the objective, which keeps sums exact. */
  readonly dearest: number;
}

/** A way to do a job: what it costs at any time, and the trees of placings that add to that. */
export interface Offer {
  readonly cost: number;
  readonly trees: readonly Placing[];
}

/** The offers of each job. Jobs that have only one way are regrouped by the precedences between them. */
export function* collectOffers(
  engine: Engine,
  jobs: readonly (readonly Way[])[],
  shares: readonly (readonly CostTerm[])[],
  market: Market,
): Generator<void, Offer[][]> {
  const choosing: Offer[][] = [];
  const settled: Placing[] = [];
  for (const [job, ways] of jobs.entries()) {
    const offers: Offer[] = [];
    for (const way of ways) {
      if (ways.length > 1) offers.push(...offerOf(engine, way, shares[job], market));
      else settled.push(...placingsOf(engine, way, shares[job], market, 0));
      yield;
    }
    if (ways.length > 1) choosing.push(offers);
  }
  const trees = yield* plantForest(engine, settled);
  return [...choosing, ...trees.map((tree) => [{ cost: 0, trees: [tree] }])];
}

/**
 * Books the cheapest offer at its cheapest starts, and returns what it costs at least: infinity if there is none. Up to
 * `maxSplits` times, it splits the slots that it would choose and chooses again.
 */
export function* takeCheapest(engine: Engine, offers: readonly Offer[], maxSplits: number): Generator<void, number> {
  let changed = offers;
  for (let splits = 0; ; splits++) {
    for (const { trees } of changed) for (const tree of trees) engine.steps += tree.appraise();
    const prices = offers.map(({ cost, trees }) => trees.reduce((sum, tree) => sum + tree.leastPrice, cost));
    const least = Math.min(...prices);
    if (least === Infinity) return least;
    changed = [offers[prices.indexOf(least)]];
    const choices = changed[0].trees.flatMap((tree) => tree.cheapest());
    engine.steps += 30 * choices.length;
    const isFinal = splits === maxSplits || choices.filter((choice) => choice.placing.split(choice)).length === 0;
    if (isFinal) for (const choice of choices) choice.placing.book(choice);
    yield;
    if (isFinal) return least;
  }
}

/** None if the way has become impossible. */
function offerOf(engine: Engine, way: Way, costs: readonly CostTerm[], market: Market): Offer[] {
  const offer = probe(engine, way.literals, () => {
    const cost = costNow(engine, costs, market);
    const planting = plantForest(engine, placingsOf(engine, way, costs, market, cost));
    for (let step = planting.next(); ; step = planting.next()) if (step.done) return { cost, trees: step.value };
  });
  return offer ? [offer] : [];
}

/** One placing for each start. The last of them bears the costs beyond `paid`. */
function placingsOf(engine: Engine, way: Way, costs: readonly CostTerm[], market: Market, paid: number): Placing[] {
  const timed = costs.length > 0 ? lastUse(way)?.demand.task.interval.start : undefined;
  const extraCost = (stretch: Stretch): number =>
    (probe(engine, way.literals, () => costNow(engine, costs, market), stretch) ?? Infinity) - paid;
  const byStart = new Map<Var, Use[]>();
  for (const use of way.uses) {
    const { start } = use.demand.task.interval;
    if (!byStart.get(start)?.push(use)) byStart.set(start, [use]);
  }
  return [...byStart].map(([variable, uses]) => {
    const costOf = (min: number, max: number): number => extraCost({ variable, min, max });
    return new Placing(uses, market.prices, market.grid, variable === timed ? costOf : undefined);
  });
}

function costNow(engine: Engine, costs: readonly CostTerm[], { scale, dearest }: Market): number {
  let rise = 0;
  for (const { coefficient, variable, least } of costs) rise += coefficient * (engine.domains.min(variable) - least);
  engine.steps += costs.length;
  return scale * Math.min(dearest, rise);
}
