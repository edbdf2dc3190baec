import type { Engine } from './engine.js';
import { Explanation } from './explanation.js';
import { FALSE, NO_EVENT, Source, type Var } from './types.js';

/** Events that must pass for each premise of the last look, so that looking costs a fraction of propagation. */
const EVENTS_PER_PREMISE = 4;

/**
 * Finds bounds that chase each other upwards through sums. Each link of such a cycle says `x >= y + c` for as long as its
 * other premises hold, so those cannot all hold. Propagation would only find that out after creeping across the domains.
 */
export class Cycles {
  /** The events that a propagation may take before the first look. */
  patience = Infinity;
  private nextLook = Infinity;
  /** The premises of the links, without the bounds that they pass on. */
  private readonly premises: Explanation;
  private firstPremise = 0;

  constructor(private readonly engine: Engine) {
    this.premises = new Explanation(engine.domains);
  }

  /** To be called as a propagation starts afresh. */
  reset(): void {
    this.nextLook = this.engine.domains.trail.size + this.patience;
  }

  /** Follows the latest event back, if that is due. False on a conflict. The root keeps no events to follow. */
  check(): boolean {
    const { domains } = this.engine;
    const { trail } = domains;
    if (trail.size <= this.nextLook || trail.depth === 0) return true;
    const isCycle = this.trace(trail.size - 1);
    this.nextLook = trail.size + EVENTS_PER_PREMISE * this.premises.size;
    return !isCycle || domains.setTrue(FALSE, Source.Cycle, 0);
  }

  explain(why: Explanation): void {
    const { variable, bound, size } = this.premises;
    for (let at = this.firstPremise; at < size; at++) why.addAtLeast(variable[at], bound[at]);
  }

  private trace(event: number): boolean {
    const { engine, premises } = this;
    const { trail } = engine.domains;
    const levelStart = trail.startOf(trail.depth);
    premises.size = 0;
    // In a cycle, every variable has been raised before.
    if (trail.previous[event] < levelStart) return false;
    const firstPremiseOf = new Map<Var, number>();
    for (let bound = trail.after[event]; this.isLinear(event);) {
      const first = premises.size;
      firstPremiseOf.set(trail.variable[event], first);
      engine.explainEvent(event, bound, premises);
      const passed = this.latestPassedOn(event, first, levelStart);
      if (passed === undefined) return false;
      const x = premises.variable[passed];
      bound = premises.bound[passed];
      premises.remove(passed);
      if (firstPremiseOf.has(x)) {
        this.firstPremise = firstPremiseOf.get(x) as number;
        return true;
      }
      event = engine.domains.eventOf(x, bound, levelStart);
    }
    return false;
  }

  private isLinear(event: number): boolean {
    const source = this.engine.domains.trail.source[event];
    return source === Source.Precedence || (source >= 0 && this.engine.propagators[source].passesOn !== undefined);
  }

  /** Of the event's premises, which begin at `first`, the latest on this level that it follows one for one. */
  private latestPassedOn(event: number, first: number, levelStart: number): number | undefined {
    const { variable, bound, size } = this.premises;
    const { domains, precedences, propagators } = this.engine;
    const [source, cause] = [domains.trail.source[event], domains.trail.cause[event]];
    const reasoner = source === Source.Precedence ? precedences : propagators[source];
    let [passed, latest] = [undefined as number | undefined, NO_EVENT];
    for (let at = first; at < size; at++) {
      const earlier = domains.eventOf(variable[at], bound[at], levelStart);
      if (earlier > latest && reasoner.passesOn?.(cause, variable[at])) [passed, latest] = [at, earlier];
    }
    this.engine.steps += 20 + 4 * (size - first);
    return passed;
  }
}
