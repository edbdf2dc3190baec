import type { Engine } from '../core/engine.js';
import type { Cell } from '../core/trail.js';
import { neg, type Var } from '../core/types.js';
import type { Brancher } from './brancher.js';
import type { Guide } from './guide.js';
import type { Problem } from './problem.js';

/** Gives every variable that is still open the value nearest to the guide's: the declared ones, then the rest. */
export class Completion implements Brancher {
  private readonly engine: Engine;
  private readonly first: readonly Var[];
  /** Runs through `first`, and on through all variables. Search's own follow from those. */
  private readonly cursor: Cell;

  constructor(
    private readonly problem: Problem,
    private readonly guide: Guide,
  ) {
    const { engine, declared, objective } = problem;
    this.engine = engine;
    this.first = declared.filter((x) => objective === undefined || x >> 1 !== objective >> 1);
    this.cursor = engine.domains.trail.newCell(0);
  }

  decide(): boolean {
    const { first, engine } = this;
    const { domains } = engine;
    const { objective } = this.problem;
    for (let at = domains.trail.get(this.cursor); at < first.length + this.problem.size / 2; at++) {
      const x = at < first.length ? first[at] : ((2 * (at - first.length)) as Var);
      engine.steps++;
      // Only the conditional bounds of an absent task can be infinite, and they need no value.
      if (domains.isFixed(x) || domains.max(x) === Infinity || x === objective || neg(x) === objective) continue;
      domains.trail.set(this.cursor, at);
      approach(engine, x, this.guide.valueOf(x));
      return true;
    }
    if (objective === undefined || domains.isFixed(objective)) return false;
    approach(engine, objective, -Infinity);
    return true;
  }
}

/** Decides a bound of the open variable `x` that takes it towards `value`. */
export function approach(engine: Engine, x: Var, value: number): void {
  const { domains } = engine;
  if (value > domains.min(x)) engine.decide(x, Math.min(value, domains.max(x)));
  else engine.decide(neg(x), 0 - domains.min(x));
}
