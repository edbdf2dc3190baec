import { type Engine, Propagation } from './engine.js';
import { Cost } from './propagator.js';
import { type Lit, neg, type Var } from './types.js';

/**
 * Tries assumptions out, each on a level of its own and under the cheap reasoners alone. What survives may still be
 * wrong, so it is good for a heuristic, and only a failure proves anything. Backtracking forgets that the dear
 * propagators were due, so no search may carry on from these levels.
 */
export class Trial {
  constructor(
    private readonly engine: Engine,
    /** Propagation that takes more work than this is cut short. */
    private readonly maxWork = Infinity,
  ) {}

  /** Each of these leaves a new level open, or returns false and leaves the engine as it was. */
  atLeast(x: Var, bound: number): boolean {
    this.engine.domains.trail.openLevel();
    return this.conclude(this.engine.assumeMin(x, bound));
  }

  atMost(x: Var, bound: number): boolean {
    return this.atLeast(neg(x), 0 - bound);
  }

  all(literals: readonly Lit[]): boolean {
    this.engine.domains.trail.openLevel();
    return this.conclude(literals.every((literal) => this.engine.assume(literal)));
  }

  /** What `look` sees if the literals hold, or undefined if they cannot. Leaves the engine as it was. */
  under<T>(literals: readonly Lit[], look: () => T): T | undefined {
    const { level } = this.engine;
    const seen = this.all(literals) ? look() : undefined;
    this.engine.backtrack(level);
    return seen;
  }

  /** False on a conflict, which is left for analysis. */
  propagate(): boolean {
    return this.engine.propagate(this.engine.work + this.maxWork, Cost.Low) !== Propagation.Conflict;
  }

  private conclude(isAssumed: boolean): boolean {
    this.engine.steps += 50;
    if (isAssumed && this.propagate()) return true;
    this.engine.backtrack(this.engine.level - 1);
    return false;
  }
}
