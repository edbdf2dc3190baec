import type { Var } from '../core/types.js';
import type { Assignment } from './problem.js';

export interface BoardListener {
  solution(assignment: Assignment, finder: string): void;
  bound(bound: number): void;
  /** Hears what structure has been recognised in the model. */
  describe?(text: string): void;
}

/** What all searches know together: the best solution, the objective's lower bound, and whether the work is done. */
export class Board {
  best: Assignment | undefined;
  /** The objective of the best solution. */
  cost = Infinity;
  bound = -Infinity;
  /** There is no solution left that is new or, if there is an objective, better. */
  isClosed = false;
  private readonly listeners: readonly BoardListener[];

  constructor(
    private readonly objective: Var | undefined,
    ...listeners: BoardListener[]
  ) {
    this.listeners = listeners;
  }

  offer(assignment: Assignment, finder: string): void {
    if (this.objective !== undefined) {
      if (assignment[this.objective] >= this.cost) return;
      this.cost = assignment[this.objective];
    }
    this.best = assignment;
    for (const listener of this.listeners) listener.solution(assignment, finder);
    if (this.bound >= this.cost) this.close();
  }

  /** No solution that is better than the best one costs less than `bound`. */
  raiseBound(bound: number): void {
    if (this.objective === undefined || Math.min(bound, this.cost) <= this.bound) return;
    this.bound = Math.min(bound, this.cost);
    this.isClosed ||= this.bound === this.cost;
    for (const listener of this.listeners) listener.bound(this.bound);
  }

  describe(text: string): void {
    for (const listener of this.listeners) listener.describe?.(text);
  }

  close(): void {
    this.isClosed = true;
    if (this.cost < Infinity) this.raiseBound(this.cost);
  }
}
