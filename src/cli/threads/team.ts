import type { Worker } from 'node:worker_threads';
import type { Board } from '../../engine/search/board.js';
import { ClauseExchange } from '../../engine/search/clause-exchange.js';
import type { Problem } from '../../engine/search/problem.js';
import type { Supervisor } from '../supervisor.js';
import { Link, type Message, PROGRESS_INTERVAL, type WorkerInput } from './link.js';

/** Milliseconds that the main thread searches alone. Many models are done before a second thread would be up to speed. */
const HEAD_START = 300;

/** The main thread's view of the other threads: it hears each, and passes on what it hears to the rest. */
export class Team {
  readonly link: Link;
  private readonly workers: Worker[] = [];
  private readonly statistics: Record<string, number>[] = [];

  constructor(
    private readonly input: Omit<WorkerInput, 'thread'>,
    problem: Problem,
    private readonly supervisor: Supervisor,
  ) {
    this.link = new Link(new ClauseExchange(problem, input.threads), (message) => this.broadcast(message));
  }

  start(board: Board): void {
    setTimeout(() => this.launch(board).catch((error: unknown) => this.supervisor.fail(error)), HEAD_START);
  }

  /** Adds the other threads' counts to the main one's. */
  total(own: Record<string, number>): Record<string, number> {
    const sum = (name: string): number => this.statistics.reduce((total, counts) => total + counts[name], own[name]);
    return {
      ...own,
      ...Object.fromEntries(
        ['propagations', 'nodes', 'failures', 'restarts', 'nogoods'].map((name) => [name, sum(name)]),
      ),
    };
  }

  private async launch(board: Board): Promise<void> {
    const { input, supervisor, link } = this;
    const { Worker } = await import('node:worker_threads');
    const bytes = new Uint8Array(new SharedArrayBuffer(input.bytes.length));
    bytes.set(input.bytes);
    for (let thread = 1; thread < input.threads; thread++) {
      const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: { ...input, bytes, thread } });
      worker.on('error', (error) => supervisor.fail(error));
      worker.on('message', (message: Message) => {
        if (message.kind === 'progress' && message.statistics) this.statistics[thread] = message.statistics;
        this.broadcast(message, worker);
        supervisor.guard(() => link.hear(message, board));
      });
      this.workers.push(worker);
    }
    if (board.best) link.solution(board.best, 'the main thread');
    setInterval(() => link.sendProgress(), PROGRESS_INTERVAL);
  }

  private broadcast(message: Message, sender?: Worker): void {
    for (const worker of this.workers) if (worker !== sender) worker.postMessage(message);
  }
}
