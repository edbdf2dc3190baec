import type { Board, BoardListener } from '../../engine/search/board.js';
import type { ClauseBatch, ClauseExchange } from '../../engine/search/clause-exchange.js';
import type { Assignment } from '../../engine/search/problem.js';

/** What threads tell each other. Order matters: a bound, a proof or a clause may rest on the solutions before it. */
export type Message =
  | { readonly kind: 'solution'; readonly assignment: Assignment; readonly finder: string }
  | {
      readonly kind: 'progress';
      readonly bound: number;
      readonly clauses: ClauseBatch;
      readonly statistics?: Record<string, number>;
    }
  | { readonly kind: 'closed' };

export interface WorkerInput {
  readonly bytes: Uint8Array;
  readonly file: string;
  readonly seed: number;
  readonly thread: number;
  readonly threads: number;
}

/** Milliseconds between two reports of a thread's bound and clauses. */
export const PROGRESS_INTERVAL = 25;

/** One thread's end of the conversation. */
export class Link implements BoardListener {
  private latestBound = -Infinity;
  private isHearing = false;

  constructor(
    readonly exchange: ClauseExchange,
    private readonly send: (message: Message) => void,
  ) {}

  solution(assignment: Assignment, finder: string): void {
    if (!this.isHearing) this.send({ kind: 'solution', assignment, finder });
  }

  bound(bound: number): void {
    this.latestBound = bound;
  }

  sendProgress(statistics?: Record<string, number>): void {
    this.send({ kind: 'progress', bound: this.latestBound, clauses: this.exchange.takeOutgoing(), statistics });
  }

  hear(message: Message, board: Board): void {
    this.isHearing = true;
    if (message.kind === 'solution') {
      board.offer(message.assignment, message.finder);
    } else if (message.kind === 'progress') {
      board.raiseBound(message.bound);
      this.exchange.receive(message.clauses);
    } else {
      board.close();
    }
    this.isHearing = false;
  }
}
