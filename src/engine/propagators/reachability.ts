import { int32s, type Int32s } from '../core/arrays.js';
import { EagerPropagator } from '../core/eager-propagator.js';
import type { Engine } from '../core/engine.js';
import { Cost } from '../core/propagator.js';
import { type Lit, not, type Var } from '../core/types.js';
import { Backoff } from './backoff.js';

/** The literals of a node's arcs, by the node at the other end. */
export type Arcs = Map<number, Lit>;

/**
 * The nodes of a circuit can all be reached from any one of them, so a node that cannot is skipped.
 * Only an addition to the propagator on chains: it may skip runs.
 */
export class Reachability extends EagerPropagator {
  private readonly targets: readonly Int32Array[];
  private readonly literals: readonly Int32s<Lit>[];
  private readonly reached: Uint8Array;
  private readonly queue: Int32Array;
  private readonly backoff = new Backoff();
  /** The search starts from another node each time, since a part that cannot be left is found only from inside. */
  private root = 0;

  constructor(
    engine: Engine,
    arcs: readonly Arcs[],
    private readonly skipped: readonly Lit[],
    successors: readonly Var[],
  ) {
    super(engine, Cost.High);
    this.targets = arcs.map((own) => Int32Array.from(own.keys()));
    this.literals = arcs.map((own) => int32s([...own.values()]));
    this.reached = new Uint8Array(arcs.length);
    this.queue = new Int32Array(arcs.length);
    for (const x of successors) this.watchBounds(x);
  }

  propagate(): boolean {
    const { domains, skipped, reached } = this;
    if (!this.backoff.isDue() || !this.moveRoot()) return true;
    const count = this.explore();
    let cause = -1;
    for (let node = 0; node < skipped.length && count < skipped.length; node++) {
      if (reached[node] || domains.isTrue(skipped[node])) continue;
      if (cause < 0) cause = this.givenNoExit(count).cause();
      this.backoff.reward();
      if (!this.setTrue(skipped[node], cause)) return false;
    }
    return true;
  }

  /** Takes the next node that must be visited. False if there is none. */
  private moveRoot(): boolean {
    const { skipped } = this;
    for (let tries = 0; tries < skipped.length; tries++) {
      this.root = (this.root + 1) % skipped.length;
      if (this.domains.isFalse(skipped[this.root])) return true;
    }
    return false;
  }

  /** Lists in `queue` the nodes that the root can reach, and returns their number. */
  private explore(): number {
    const { domains, reached, queue } = this;
    reached.fill(0)[this.root] = 1;
    queue[0] = this.root;
    let count = 1;
    for (let head = 0; head < count && count < queue.length; head++) {
      const [targets, literals] = [this.targets[queue[head]], this.literals[queue[head]]];
      this.spend(targets.length);
      for (let k = 0; k < targets.length; k++) {
        if (reached[targets[k]] || domains.isFalse(literals[k])) continue;
        reached[targets[k]] = 1;
        queue[count++] = targets[k];
      }
    }
    return count;
  }

  private givenNoExit(count: number): this {
    for (const node of this.queue.subarray(0, count)) {
      this.targets[node].forEach((target, k) => this.reached[target] || this.given(not(this.literals[node][k])));
    }
    return this.given(not(this.skipped[this.root]));
  }
}
