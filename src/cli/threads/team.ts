import type { Worker } from 'node:worker_threads';
import type { Board } from '../../engine/search/board.js';
import type { Supervisor } from '../supervisor.js';
import { Link, type Message, PROGRESS_INTERVAL, type WorkerInput } from './link.js';

/** The main thread's view of the other threads: it hears each, and passes on what it hears to the rest. */
export class Team {
  readonly link = new Link((message) => this.broadcast(message));
  private readonly workers: Worker[] = [];
  private readonly statistics: Record<string, number>[] = [];

  /** Must be called before the search starts, so that no thread misses a solution. */
  async start(input: Omit<WorkerInput, 'thread'>, board: Board, supervisor: Supervisor): Promise<void> {
    const { Worker } = await import('node:worker_threads');
    const bytes = new Uint8Array(new SharedArrayBuffer(input.bytes.length));
    bytes.set(input.bytes);
    for (let thread = 1; thread < input.threads; thread++) {
      const worker = new Worker(new URL('./worker.js', import.meta.url), { workerData: { ...input, bytes, thread } });
      worker.on('error', (error) => supervisor.fail(error));
      worker.on('message', (message: Message) => {
        if (message.kind === 'progress' && message.statistics) this.statistics[thread] = message.statistics;
        this.broadcast(message, worker);
        supervisor.guard(() => this.link.hear(message, board));
      });
      this.workers.push(worker);
    }
    setInterval(() => this.link.sendProgress(), PROGRESS_INTERVAL);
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

  private broadcast(message: Message, sender?: Worker): void {
    for (const worker of this.workers) if (worker !== sender) worker.postMessage(message);
  }
}
