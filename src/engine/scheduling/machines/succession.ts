import type { Engine } from '../../core/engine.js';
import { FALSE, type Lit, not } from '../../core/types.js';
import { allOf, postAtMostOne } from '../../propagators/logic.js';

/**
 * Literals for which present task directly follows which. They form one round that starts and ends at a further node,
 * the `gate`. No other round can close, since each link agrees with the order.
 */
export class Succession {
  readonly gate: number;
  /** By node and node. A node that is left out follows itself. */
  readonly next: readonly (readonly Lit[])[];

  /** `precedes` says that two tasks are both present and in this order. */
  constructor(engine: Engine, presences: readonly Lit[], precedes: (first: number, second: number) => Lit) {
    const gate = (this.gate = presences.length);
    const tasks = [...presences.keys()];
    const linkGiven = (conditions: readonly Lit[]): Lit => {
      if (conditions.some((condition) => engine.domains.isFalse(condition))) return FALSE;
      const link = engine.newBool();
      for (const condition of conditions) engine.addClause([not(link), condition]);
      return link;
    };
    const others = (task: number): number[] => tasks.filter((other) => other !== task);
    const link = (a: number, b: number): Lit => {
      if (a === b) return a === gate ? allOf(engine, presences.map(not)) : not(presences[a]);
      if (a === gate) return linkGiven([presences[b], ...others(b).map((other) => not(precedes(other, b)))]);
      if (b === gate) return linkGiven([presences[a], ...others(a).map((other) => not(precedes(a, other)))]);
      return linkGiven([precedes(a, b)]);
    };
    const nodes = [...tasks, gate];
    this.next = nodes.map((a) => nodes.map((b) => link(a, b)));
    for (const links of [...this.next, ...nodes.map((node) => this.into(node))]) {
      engine.addClause(links);
      postAtMostOne(engine, links);
    }
  }

  /** The links that lead to a node, by the node that they come from. */
  into(node: number): Lit[] {
    return this.next.map((links) => links[node]);
  }
}
