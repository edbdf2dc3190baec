/** Prices are multiples of this and weights are limited, so that all sums are exact. */
const GRAIN = 2 ** -8;
const MAX_TOTAL = 2 ** 36;
const MAX_WORK = 30_000_000;
const MAX_ROUNDS_PER_NODE = 30;
/** The step shrinks by this factor over all rounds. */
const STEP_DECAY = 1e-3;

/**
 * A lower bound on the weight of a cycle through all nodes (Held and Karp, 1971). Without the anchor a cycle is a
 * spanning tree, whose arcs may point either way. Prices on leaving and on entering each node, which every cycle pays
 * alike, push the lightest tree towards being a path. Weights are whole numbers, or Infinity for no arc.
 */
export function* cycleBound(size: number, anchor: number, weights: Float64Array): Generator<void, number> {
  const limit = MAX_TOTAL / size;
  if (size < 3 || weights.some((weight) => Math.abs(weight) > limit && weight !== Infinity)) return -Infinity;
  const tree = new PricedTree(size, anchor, weights);
  const rounds = Math.min(MAX_ROUNDS_PER_NODE * size, Math.ceil(MAX_WORK / size ** 2));
  let best = tree.weigh();
  const firstStep = Math.max(1, tree.spread() / 4);
  for (let round = 0; round < rounds && best < Infinity; round++) {
    if (!tree.reprice(firstStep * STEP_DECAY ** (round / rounds), 4 * limit)) break;
    best = Math.max(best, tree.weigh());
    yield;
  }
  return Math.ceil(best);
}

class PricedTree {
  /** For leaving each node, and then for entering each. */
  private readonly prices: Float64Array;
  /** How often the tree does each of those things, less 1; and a running mean of that, which zigzags less. */
  private readonly surplus: Float64Array;
  private readonly direction: Float64Array;
  /** For each node outside the tree, its lightest arc to or from the tree. */
  private readonly link: Int32Array;
  private readonly linkWeight: Float64Array;

  constructor(
    private readonly size: number,
    private readonly anchor: number,
    private readonly weights: Float64Array,
  ) {
    [this.prices, this.surplus, this.direction] = [0, 1, 2].map(() => new Float64Array(2 * size));
    this.link = new Int32Array(size);
    this.linkWeight = new Float64Array(size);
    for (let node = 0; node < size; node++) {
      const least = weights.subarray(node * size, (node + 1) * size).reduce((a, b) => Math.min(a, b));
      this.prices[node] = least < Infinity ? least : 0;
    }
  }

  /** The bound under the current prices. */
  weigh(): number {
    const { size, anchor, link, linkWeight } = this;
    this.surplus.fill(-1);
    const outside = [...Array(size).keys()].filter((node) => node !== anchor);
    const lightest = (arcs: number[]): number => arcs.reduce((a, b) => (this.reduced(b) < this.reduced(a) ? b : a));
    let total = this.prices.reduce((a, b) => a + b);
    total += this.take(lightest(outside.map((node) => anchor * size + node)));
    total += this.take(lightest(outside.map((node) => node * size + anchor)));
    linkWeight.fill(Infinity);
    for (let node = outside.pop() as number; outside.length > 0; total += this.take(link[node])) {
      const nearest = this.linkTo(node, outside);
      node = outside[nearest];
      if (linkWeight[node] === Infinity) return Infinity;
      outside[nearest] = outside[outside.length - 1];
      outside.pop();
    }
    return total;
  }

  /** The mean size of the weights in the latest tree, as a scale for steps. */
  spread(): number {
    const sizes = this.linkWeight.map((own, node) => (own < Infinity ? Math.abs(this.weights[this.link[node]]) : 0));
    return sizes.reduce((a, b) => a + b) / this.size;
  }

  /** False if the tree is a cycle, which no prices can beat. */
  reprice(step: number, limit: number): boolean {
    const { prices, surplus, direction } = this;
    for (let k = 0; k < prices.length; k++) {
      direction[k] = (direction[k] + surplus[k]) / 2;
      prices[k] = Math.max(-limit, Math.min(limit, prices[k] - GRAIN * Math.round((step * direction[k]) / GRAIN)));
    }
    return surplus.some((count) => count !== 0);
  }

  /** A step of Prim's algorithm: `node` joins the tree. Returns the index of the nearest node outside. */
  private linkTo(node: number, outside: readonly number[]): number {
    const { size, weights, prices, link, linkWeight } = this;
    let nearest = 0;
    for (let k = 0; k < outside.length; k++) {
      const other = outside[k];
      const away = weights[node * size + other] - prices[node] - prices[size + other];
      const back = weights[other * size + node] - prices[other] - prices[size + node];
      if (away < linkWeight[other] || back < linkWeight[other]) {
        link[other] = away <= back ? node * size + other : other * size + node;
        linkWeight[other] = Math.min(away, back);
      }
      if (linkWeight[other] < linkWeight[outside[nearest]]) nearest = k;
    }
    return nearest;
  }

  private reduced(arc: number): number {
    const { size, prices } = this;
    return this.weights[arc] - prices[Math.floor(arc / size)] - prices[size + (arc % size)];
  }

  private take(arc: number): number {
    this.surplus[Math.floor(arc / this.size)]++;
    this.surplus[this.size + (arc % this.size)]++;
    return this.reduced(arc);
  }
}
