import { neg, type Var } from '../core/types.js';
import type { Brancher } from './brancher.js';
import type { Searcher } from './searcher.js';

/** A solution that took fewer conflicts than this came easily. */
const EASY = 30;

/** A first decision that asks more of the objective than search would by itself. */
abstract class ObjectiveProbe implements Brancher {
  protected step = 0;

  constructor(protected readonly searcher: Searcher) {}

  decide(): boolean {
    const { engine, objective } = this.searcher.problem;
    if (objective === undefined || engine.level > 0 || engine.domains.isFixed(objective)) return false;
    const limit = this.limit(objective);
    if (limit >= engine.domains.max(objective)) return false;
    engine.decide(neg(objective), 0 - limit);
    return true;
  }

  protected middle(objective: Var): number {
    const { domains } = this.searcher.problem.engine;
    return Math.floor((domains.min(objective) + domains.max(objective)) / 2);
  }

  protected abstract limit(objective: Var): number;
}

/** While solutions come easily, asks each to beat the last by twice as much as that one did. */
export class Ambition extends ObjectiveProbe {
  private lastCost = Infinity;
  private lastConflicts = 0;

  adapt(isSolved: boolean): void {
    const { board, tree } = this.searcher;
    const wasEasy = isSolved && this.lastCost < Infinity && tree.conflicts - this.lastConflicts < EASY;
    this.step = wasEasy ? 2 * (this.lastCost - board.cost) - 1 : Math.floor(this.step / 4);
    this.lastCost = board.cost;
    this.lastConflicts = tree.conflicts;
  }

  protected limit(objective: Var): number {
    return Math.max(this.middle(objective), this.searcher.problem.engine.domains.max(objective) - this.step);
  }
}

/** Refutes the objective's least values, in steps that double for as long as that succeeds. */
export class BoundRaising extends ObjectiveProbe {
  private tried = Infinity;

  /** Call when a run ends with the last attempt still open. */
  retreat(): void {
    this.step = Math.floor(this.step / 4);
    this.tried = Infinity;
  }

  protected limit(objective: Var): number {
    const min = this.searcher.problem.engine.domains.min(objective);
    if (min > this.tried) this.step = 2 * this.step + 1;
    return (this.tried = Math.min(this.middle(objective), min + this.step));
  }
}
