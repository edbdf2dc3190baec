import { EagerPropagator } from '../core/eager-propagator.js';
import type { Engine } from '../core/engine.js';
import { Cost } from '../core/propagator.js';
import { FALSE, type Lit, not, type Var } from '../core/types.js';
import { type Indexed, postDistinctValues, requireIndices } from './post-all-different.js';
import { type Arcs, Reachability } from './reachability.js';
import { type Posting, valuesOf } from './values.js';

const NONE = -1;

/** Posts that the successors form one cycle. A node that is its own successor is left out, if `maySkip`. */
export function* postCircuit(engine: Engine, successors: Indexed, maySkip: boolean): Posting {
  const { xs, first } = successors;
  const { equalities } = engine;
  requireIndices(engine, xs, successors);
  const skipped = xs.map((x, i) => equalities.literal(x, first + i));
  if (!maySkip) for (const literal of skipped) engine.addClause([not(literal)]);
  if (engine.infeasible) return;
  yield* postDistinctValues(engine, xs);
  if (xs.length < 4) return;

  const outgoing: Arcs[] = xs.map(() => new Map());
  const incoming: Arcs[] = xs.map(() => new Map());
  for (const [from, x] of xs.entries()) {
    for (const value of valuesOf(engine, x)) {
      if (value - first === from) continue;
      outgoing[from].set(value - first, equalities.literal(x, value));
      incoming[value - first].set(from, equalities.literal(x, value));
    }
    yield;
  }
  new NoSubtour(engine, xs, first, outgoing, skipped);
  for (const arcs of [outgoing, incoming]) {
    new Reachability(engine, arcs, skipped, xs);
    yield;
  }
}

/**
 * Follows the chains of fixed successors, which must all differ. A chain may not close while a node outside it must be
 * visited, and once one has closed, every other node is skipped.
 */
class NoSubtour extends EagerPropagator {
  private readonly next: Int32Array;
  private readonly hasPrevious: Uint8Array;
  /** For each node, the first of its chain. */
  private readonly chainOf: Int32Array;

  constructor(
    engine: Engine,
    private readonly successors: readonly Var[],
    private readonly first: number,
    private readonly outgoing: readonly Arcs[],
    private readonly skipped: readonly Lit[],
  ) {
    super(engine, Cost.Medium);
    this.next = new Int32Array(successors.length);
    this.chainOf = new Int32Array(successors.length);
    this.hasPrevious = new Uint8Array(successors.length);
    successors.forEach((x, node) => this.watchBounds(x, 2 * node));
    skipped.forEach((literal, node) => this.watchTrue(not(literal), 2 * node + 1));
  }

  override notify(tag: number): boolean {
    const node = tag >> 1;
    return tag & 1 ? this.domains.isFalse(this.skipped[node]) : this.domains.isFixed(this.successors[node]);
  }

  propagate(): boolean {
    const { domains, successors, next, hasPrevious, chainOf } = this;
    const n = successors.length;
    this.spend(4 * n);
    hasPrevious.fill(0);
    chainOf.fill(NONE);
    for (let node = 0; node < n; node++) {
      const successor = domains.min(successors[node]) - this.first;
      next[node] = domains.isFixed(successors[node]) && successor !== node ? successor : NONE;
      if (next[node] !== NONE) hasPrevious[successor] = 1;
    }
    for (let node = 0; node < n; node++)
      if (next[node] !== NONE && !hasPrevious[node] && !this.keepOpen(node)) return false;
    // What is left of the fixed arcs lies on cycles.
    for (let node = 0; node < n; node++) if (next[node] !== NONE && chainOf[node] === NONE) return this.skipRest(node);
    return true;
  }

  private keepOpen(start: number): boolean {
    const { domains, skipped, chainOf } = this;
    const closing = this.outgoing[this.markChain(start)].get(start) ?? FALSE;
    if (domains.isFalse(closing)) return true;
    let outsider = 0;
    while (outsider < skipped.length && (chainOf[outsider] === start || !domains.isFalse(skipped[outsider])))
      outsider++;
    if (outsider === skipped.length) return true;
    return this.setTrue(not(closing), this.givenChain(start).given(not(skipped[outsider])).cause());
  }

  private skipRest(start: number): boolean {
    this.markChain(start);
    const cause = this.givenChain(start).cause();
    return this.skipped.every((literal, node) => this.chainOf[node] === start || this.setTrue(literal, cause));
  }

  /** Returns the last node of the chain. */
  private markChain(start: number): number {
    const { next, chainOf } = this;
    let node = start;
    for (chainOf[node] = start; next[node] !== NONE && next[node] !== start; chainOf[node] = start) node = next[node];
    return node;
  }

  private givenChain(start: number): this {
    const { next } = this;
    let node = start;
    do {
      this.given(this.outgoing[node].get(next[node]) as Lit);
      node = next[node];
    } while (next[node] !== NONE && node !== start);
    return this;
  }
}
