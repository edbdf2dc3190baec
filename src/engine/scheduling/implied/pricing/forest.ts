import type { Engine } from '../../../core/engine.js';
import { longestPaths } from '../../model/paths.js';
import type { Placing } from './placing.js';

/** A tree is priced without a pause. */
const MAX_TREE = 32;
const PATH_STEPS = 100;

/**
 * Keeps as many of the precedences that hold now as make trees, with one successor for each placing. Returns the roots.
 * Yields after each placing.
 */
export function* plantForest(
  { domains, precedences }: Engine,
  placings: readonly Placing[],
): Generator<void, Placing[]> {
  const byStart = new Map(placings.filter(({ start }) => !domains.isFixed(start)).map((p) => [p.start, p]));
  const sizes = new Map(placings.map((placing) => [placing, 1]));
  const sizeOf = (placing: Placing): number => sizes.get(placing) ?? Infinity;
  // In this order a tree is complete before it is joined to a later placing, which is still a root.
  for (const placing of [...byStart.values()].sort((a, b) => a.earliest - b.earliest)) {
    for (const [x, lag] of longestPaths(precedences, placing.start, PATH_STEPS, (y) => byStart.has(y))) {
      const next = byStart.get(x);
      if (!next || next.earliest <= placing.earliest || sizeOf(placing) + sizeOf(next) > MAX_TREE) continue;
      next.predecessors.push({ placing, lag });
      sizes.set(next, sizeOf(placing) + sizeOf(next));
      sizes.delete(placing);
      break;
    }
    precedences.work += 10 * PATH_STEPS;
    yield;
  }
  return [...sizes.keys()];
}
