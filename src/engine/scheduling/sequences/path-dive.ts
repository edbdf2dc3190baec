import type { Engine } from '../../core/engine.js';
import type { Cell } from '../../core/trail.js';
import { neg, type Var } from '../../core/types.js';
import type { Brancher } from '../../search/brancher.js';
import type { Hint, Problem } from '../../search/problem.js';
import { isCharged, type Tour } from './tour.js';

/**
 * Extends the path from the anchor, each time to the first node of a wished-for tour that propagation still allows.
 * Then it gives the least values to the dimensions that cost something, along the path, and to the costs themselves.
 */
export class PathDive implements Brancher {
  private readonly engine: Engine;
  private readonly path: Int32Array;
  /** How many arcs of the path are settled. */
  private readonly steps: Cell;
  private readonly charged: readonly (readonly (Var | undefined)[])[];
  private wishes: readonly number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly tour: Tour,
  ) {
    this.engine = problem.engine;
    this.path = new Int32Array(tour.size + 1).fill(tour.anchor);
    this.steps = this.engine.domains.trail.newCell(0);
    this.charged = tour.dimensions.filter(isCharged).map(({ variables }) => variables);
  }

  /** At the root, sets the stops to aim for. */
  follow(stops: Iterable<number>): void {
    const [anchor, ...others] = stops;
    this.wishes = [...new Set([...others, anchor, ...Array(this.tour.size).keys()])];
  }

  decide(): boolean {
    const { engine, path, wishes } = this;
    const { domains, equalities } = engine;
    const { anchor, spelling } = this.tour;
    let step = domains.trail.get(this.steps);
    for (; step === 0 || path[step] !== anchor; step++) {
      const choiceOf = (to: number): Hint => spelling.choice(step, path[step], to);
      const isAllowed = ({ variable, value }: Hint): boolean => equalities.allows(variable, value);
      const to = wishes.find((node) => isAllowed(choiceOf(node)));
      engine.steps += wishes.length;
      if (to === undefined) return false;
      path[step + 1] = to;
      if (domains.isFixed(choiceOf(to).variable)) continue;
      this.take(choiceOf(to));
      domains.trail.set(this.steps, step);
      return true;
    }
    return this.lowerCosts(step);
  }

  private take({ variable, value }: Hint): void {
    const { engine } = this;
    if (value === engine.domains.min(variable)) engine.decide(neg(variable), 0 - value);
    else if (value === engine.domains.max(variable)) engine.decide(variable, value);
    else engine.decideLiteral(engine.equalities.literal(variable, value));
  }

  private lowerCosts(length: number): boolean {
    const { domains } = this.engine;
    const isOpen = (x: Var | undefined): x is Var => x !== undefined && !domains.isFixed(x);
    const onPath = this.charged.flatMap((variables) =>
      [...this.path.subarray(1, length + 1)].map((at) => variables[at]),
    );
    const x = onPath.find(isOpen) ?? this.problem.costs.find(({ variable }) => isOpen(variable))?.variable;
    this.engine.steps += 2 * onPath.length;
    if (x !== undefined) this.take({ variable: x, value: domains.min(x) });
    return x !== undefined;
  }
}
