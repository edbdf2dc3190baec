import type { Engine } from '../../../core/engine.js';
import { neg, type Var } from '../../../core/types.js';
import type { Term } from '../../../propagators/linear.js';
import { widthOf } from '../../../propagators/values.js';
import { probe, raisedVariables } from '../probe.js';
import type { Use, Way } from '../ways.js';

/** A job that narrows a term by less than this share of its range has no claim on it. */
const LEAST_CLAIM = 0.5;

/** A term of the objective, and the least value that its variable had at the outset. */
export interface CostTerm extends Term {
  readonly least: number;
}

/** The use whose start the costs of a way are taken to depend on. */
export const lastUse = ({ uses }: Way): Use | undefined =>
  uses.reduce<Use | undefined>((a, b) => (a && a.earliestStart >= b.earliestStart ? a : b), undefined);

/** Gives each term to at most one job: the one whose placing does most to settle it. */
export function* shareCosts(
  engine: Engine,
  jobs: readonly (readonly Way[])[],
  costs: readonly CostTerm[],
): Generator<void, CostTerm[][]> {
  const variables = new Set(costs.map(({ variable }) => variable));
  const claims = new Map<Var, { job: number; strength: number }>();
  for (const [job, ways] of jobs.entries()) {
    const narrowings: Map<Var, number>[] = [];
    for (const way of ways) {
      const narrowing = narrowingBy(engine, way, variables);
      if (narrowing) narrowings.push(narrowing);
      yield;
    }
    const strengths = new Map<Var, number>();
    for (const [x, share] of narrowings.flatMap((narrowing) => [...narrowing]))
      strengths.set(x, (strengths.get(x) ?? 0) + share / narrowings.length);
    for (const [x, strength] of strengths)
      if (strength > (claims.get(x)?.strength ?? LEAST_CLAIM)) claims.set(x, { job, strength });
  }
  const shares = jobs.map((): CostTerm[] => []);
  for (const cost of costs) {
    const claim = claims.get(cost.variable);
    if (claim) shares[claim.job].push(cost);
  }
  return shares;
}

/** The share of its range that each variable loses when the way starts amid its window, or else at an end of it. */
function narrowingBy(engine: Engine, way: Way, variables: ReadonlySet<Var>): Map<Var, number> | undefined {
  const { domains } = engine;
  const read = (): Map<Var, number> => {
    const touched = [...raisedVariables(engine)].flatMap((x) => [x, neg(x)]).filter((x) => variables.has(x));
    const widthAtRoot = (x: Var): number => -domains.minBefore(neg(x), 0) - domains.minBefore(x, 0);
    engine.steps += 10 * domains.trail.size;
    return new Map(touched.map((x) => [x, 1 - widthOf(engine, x) / widthAtRoot(x)]));
  };
  const last = lastUse(way);
  if (!last) return probe(engine, way.literals, read);
  const { demand, earliestStart, latestStart } = last;
  const startingAt = (time: number): Map<Var, number> | undefined =>
    probe(engine, way.literals, read, { variable: demand.task.interval.start, min: time, max: time });
  return (
    startingAt(Math.floor((earliestStart + latestStart) / 2)) ?? startingAt(earliestStart) ?? startingAt(latestStart)
  );
}
