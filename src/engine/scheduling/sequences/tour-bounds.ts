import type { Var } from '../../core/types.js';
import type { Problem } from '../../search/problem.js';
import { cycleBound } from './cycle-bound.js';
import { type Dimension, hasArcCosts, type Peak, type Tour } from './tour.js';

/** At the root, bounds the objective by the cost of the arcs, and each peak by the lags that lead up to it. */
export function* postTourBounds({ engine, objective }: Problem, tour: Tour): Generator<void, void> {
  const { size, anchor, cost, otherCosts, constant } = tour;
  if (objective === undefined || !tour.isCertain) return;
  for (let node = 0; node < size; node++) if (cost[node * size + node] < Infinity) return;
  const require = (x: Var, parts: readonly number[]): void => {
    if (!Number.isSafeInteger(parts.reduce((sum, part) => sum + Math.abs(part), 0))) return;
    const bound = parts.reduce((sum, part) => sum + part);
    engine.requireMin(x, bound);
  };
  for (const dimension of tour.dimensions) {
    const { peak } = dimension;
    if (peak) require(peak.variable, [yield* cycleBound(size, anchor, risesOf(tour, dimension, peak))]);
  }
  if (!hasArcCosts(tour)) return;
  const others = otherCosts.map(({ coefficient, variable }) => coefficient * engine.domains.min(variable));
  require(objective, [yield* cycleBound(size, anchor, cost), constant, ...others]);
}

/** What each arc adds at least to the peak, if the dimension is carried from the first node to the last. */
function risesOf({ size, anchor, cost }: Tour, { lag, floor }: Dimension, { tails }: Peak): Float64Array {
  return lag.map((length, arc) => {
    const [tail, head] = [Math.floor(arc / size), arc % size];
    if (cost[arc] === Infinity) return Infinity;
    if (tail === anchor) return floor[arc];
    return head === anchor ? Math.max(tails[tail], length + tails[anchor]) : length;
  });
}
