import type { Load, Span } from './definitions.js';
import { foldTree, Node } from './postfix.js';

/** A step function: the sum of the loads, times the sign. */
interface Sum {
  readonly loads: Load[];
  readonly sign: number;
}

/** Adds the shorter list to the longer, so that no shape of tree is quadratic. */
function add(a: Sum, b: Sum): Sum {
  const [into, from] = a.loads.length >= b.loads.length ? [a, b] : [b, a];
  for (const load of from.loads) into.loads.push(into.sign === from.sign ? load : { ...load, height: 0 - load.height });
  return into;
}

/** Evaluates a function's tree on a solution, from the leaves up, as loads that add up to it. */
export function evaluateFunction(nodes: readonly number[], spans: readonly Span[], heights: readonly number[]): Load[] {
  const { loads, sign } = foldTree<Sum>(nodes, spans.length, {
    zero: () => ({ loads: [], sign: 1 }),
    leaf(node, i) {
      const { present, start, duration } = spans[i];
      const from = node === Node.StepAtEnd ? start + duration : start;
      return {
        loads: [{ present, start: from, duration: node === Node.Pulse ? duration : Infinity, height: heights[i] }],
        sign: 1,
      };
    },
    plus: add,
    minus: (left, right) => add(left, { loads: right.loads, sign: -right.sign }),
  });
  return sign === 1 ? loads : loads.map((load) => ({ ...load, height: 0 - load.height }));
}
