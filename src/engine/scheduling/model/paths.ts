import type { Precedences } from '../../core/precedences.js';
import type { Var } from '../../core/types.js';

/**
 * For the variables that follow from `source` by precedences, a `length` with `source + length <= variable`: the
 * longest, unless `maxSteps` run out first. Paths end at a variable for which `isEnd` holds.
 */
export function longestPaths(
  graph: Precedences,
  source: Var,
  maxSteps: number,
  isEnd?: (x: Var) => boolean,
): Map<Var, number> {
  const lengths = new Map([[source, 0]]);
  const queue = new Set([source]);
  let steps = 0;
  // A set is walked in order of insertion, and takes a variable back once it has left.
  for (const from of queue) {
    queue.delete(from);
    const length = lengths.get(from) as number;
    graph.forEachSuccessor(from, (to, step) => {
      steps++;
      if (length + step <= (lengths.get(to) ?? -Infinity) || !Number.isSafeInteger(length + step)) return;
      lengths.set(to, length + step);
      if (!isEnd?.(to)) queue.add(to);
    });
    if (steps > maxSteps) break;
  }
  return lengths;
}
