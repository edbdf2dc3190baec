import { grown } from '../core/arrays.js';
import { type Lit, neg, type Var } from '../core/types.js';
import type { Precedence } from '../core/precedences.js';
import type { Random } from './random.js';
import type { Assignment, Hint, Problem } from './problem.js';

/** The value that search tries to give each variable: from the best solution, or before that, the one it last had. */
export class Guide {
  private target = new Float64Array(0);
  private known = 0;
  private solution: Assignment | undefined;

  constructor(private readonly problem: Problem) {
    this.reset();
  }

  /** Aims as if there were no solution yet. */
  reset(): void {
    const { preferences, plan } = this.problem;
    [this.solution, this.known] = [undefined, 0];
    this.extend();
    for (const hint of [...preferences, ...plan.warmStart]) this.set(hint);
  }

  valueOf(x: Var): number {
    if (x >= this.known) this.extend();
    return this.target[x];
  }

  favours(literal: Lit): boolean {
    const { variable, bound } = this.problem.engine.domains.literals;
    return this.valueOf(variable[literal]) >= bound[literal];
  }

  follow(solution: Assignment): void {
    this.solution = solution;
    this.target.set(solution);
    this.forgetDerived();
  }

  /** Aims for the engine's present values, those of search's own variables too. */
  followTrail(): void {
    const { domains } = this.problem.engine;
    this.extend();
    for (let variable = 0 as Var; variable < domains.count; variable = (variable + 2) as Var)
      if (domains.isFixed(variable)) this.set({ variable, value: domains.min(variable) });
    this.problem.engine.steps += domains.count;
  }

  aimAt(hint: Hint): void {
    if (hint.variable >= this.known) this.extend();
    this.set(hint);
  }

  /** Aims for the values that help the objective, whatever the solution that it follows has. */
  aimHigh(): void {
    const { costs, preferences, engine } = this.problem;
    for (const { variable } of costs) this.set({ variable, value: engine.domains.min(variable) });
    for (const hint of preferences) this.set(hint);
  }

  /** Gives each open variable a random target, so that search finds a solution other than the one it follows. */
  scramble(random: Random): void {
    const { engine, size } = this.problem;
    const { domains } = engine;
    for (let x = 0 as Var; x < size; x = (x + 2) as Var) {
      const width = domains.max(x) - domains.min(x);
      if (width > 0 && width < Infinity) this.set({ variable: x, value: domains.min(x) + random.below(width + 1) });
    }
    this.forgetDerived();
    engine.steps += size;
  }

  /** Phase saving: moves the targets into the bounds that the levels above `level` have set. */
  remember(level: number): void {
    const { trail } = this.problem.engine.domains;
    if (this.solution || level >= trail.depth) return;
    this.extend();
    for (let event = trail.startOf(level + 1); event < trail.size; event++) {
      const x = trail.variable[event];
      if (this.target[x] >= trail.after[event]) continue;
      this.target[x] = trail.after[event];
      this.target[neg(x)] = -trail.after[event];
    }
  }

  /** The targets of search's own variables follow from the others, so `extend` has to give them anew. */
  private forgetDerived(): void {
    this.known = this.problem.size;
  }

  private set({ variable, value }: Hint): void {
    this.target[variable] = value;
    this.target[neg(variable)] = -value;
  }

  /** Gives targets to the variables that are new. An order literal follows the times that it compares. */
  private extend(): void {
    const { engine } = this.problem;
    const { domains } = engine;
    this.target = grown(this.target, domains.count);
    for (; this.known < domains.count; this.known += 2) {
      const variable = this.known as Var;
      const order = engine.meanings.get(variable);
      this.set({ variable, value: order ? Number(this.orders(order)) : domains.minBefore(variable, 0) });
    }
  }

  private orders({ x, delay, y, given }: Precedence): boolean {
    return this.target[x] + delay <= this.target[y] && given.every((literal) => this.favours(literal));
  }
}
