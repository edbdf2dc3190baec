// The graph constraints by their definitions. A subgraph is its chosen nodes, and its chosen edges as pairs.
import { call, range, sum } from './arguments.js';

const bothWays = (edges) =>
  edges.flatMap(([u, v]) => [
    [u, v],
    [v, u],
  ]);
const reversed = (edges) => edges.map(([u, v]) => [v, u]);

function reachedFrom(starts, edges) {
  const reached = new Set(starts);
  for (const node of reached) for (const [u, v] of edges) if (u === node) reached.add(v);
  return reached;
}

function reaches(root, nodes, edges) {
  const reached = reachedFrom([root], edges);
  return [root, ...edges.flat()].every((n) => nodes.includes(n)) && nodes.every((n) => reached.has(n));
}

const isDirectedTree = (root, nodes, edges) => reaches(root, nodes, edges) && edges.length === nodes.length - 1;
const isTree = (root, nodes, edges) => reaches(root, nodes, bothWays(edges)) && edges.length === nodes.length - 1;

const MEANINGS = {
  // As in the standard library, only the head of a chosen edge has to be chosen.
  dag: (nodes, edges) => edges.every(([u, v]) => nodes.includes(v) && !reachedFrom([v], edges).has(u)),
  connected: (nodes, edges) => nodes.some((root) => reaches(root, nodes, bothWays(edges))),
  dconnected: (nodes, edges) => nodes.some((root) => reaches(root, nodes, edges)),
  reachable: (nodes, edges, root) => reaches(root, nodes, bothWays(edges)),
  dreachable: (nodes, edges, root) => reaches(root, nodes, edges),
  tree: (nodes, edges, root) => isTree(root, nodes, edges),
  dtree: (nodes, edges, root) => isDirectedTree(root, nodes, edges),
  path: (nodes, edges, source, sink) =>
    isTree(source, nodes, edges) &&
    nodes.includes(sink) &&
    nodes.every((n) => [source, sink, ...edges.flat()].filter((end) => end === n).length === 2),
  dpath: (nodes, edges, source, sink) =>
    isDirectedTree(source, nodes, edges) && isDirectedTree(sink, nodes, reversed(edges)),
  steiner: (nodes, edges) => nodes.some((root) => isTree(root, nodes, edges)),
};

/** `roots` counts the nodes that are arguments. A sized call gives the counts too, and numbers everything from 1. */
const graphCall =
  (name, { meaning = name, roots = 0, isSized = false, isWeighted = false, spans = false }) =>
  (g) => {
    const [nodes, edges] = isSized ? [range(1, g.int(1, 3)), range(1, g.int(0, 3))] : [g.indices(1), g.indices()];
    const ends = edges.map(() => [g.pick(nodes), g.pick(nodes)]);
    const weights = edges.map(() => g.int(0, 2));
    const rootTerms = range(0, roots).map(() => g.within(nodes[0], nodes.at(-1)));
    const [ns, es] = [spans ? undefined : g.array(nodes, () => g.bool()), g.array(edges, () => g.bool(), 'true')];
    const total = isWeighted ? g.within(0, 3) : undefined;
    const args = [
      ...(isSized ? [g.fixed(nodes.length), g.fixed(edges.length)] : []),
      ...[0, 1].map((side) =>
        g.constants(
          edges,
          ends.map((pair) => pair[side]),
        ),
      ),
      ...[isWeighted && g.constants(edges, weights), ...rootTerms, ns, es, total].filter(Boolean),
    ];
    const holds = (a) => {
      const chosen = (items, flags) => items.filter((_, i) => flags?.value(a)[i] ?? true);
      const hasShape = MEANINGS[meaning](
        chosen(nodes, ns),
        chosen(ends, es),
        ...rootTerms.map((root) => root.value(a)),
      );
      return hasShape && (!total || total.value(a) === sum(chosen(weights, es)));
    };
    return { ...call(name, args), holds };
  };

const WEIGHTED = { isSized: true, isWeighted: true };

export const GRAPHS = {
  ...Object.fromEntries(['dag', 'connected', 'dconnected'].map((name) => [name, graphCall(name, {})])),
  ...Object.fromEntries(
    Object.entries({ reachable: 1, dreachable: 1, tree: 1, dtree: 1, path: 2, dpath: 2 }).flatMap(([name, roots]) => [
      [`${name}_enum`, graphCall(name, { roots })],
      [`${name}_int`, graphCall(name, { roots, isSized: true })],
    ]),
  ),
  steiner: graphCall('steiner', WEIGHTED),
  dsteiner: graphCall('dsteiner', { ...WEIGHTED, meaning: 'dtree', roots: 1 }),
  wst: graphCall('weighted_spanning_tree', { ...WEIGHTED, meaning: 'steiner', spans: true }),
  dwst: graphCall('d_weighted_spanning_tree', { ...WEIGHTED, meaning: 'dtree', roots: 1, spans: true }),
};
