import { createRequire } from 'node:module';

/** Milliseconds between two turns of the event loop, in which signals and messages from threads arrive. */
const BREATH = 10;
const MEMORY_CHECK = 100;
/** The share of the memory at which to give up, while there is still room to print. */
const MEMORY_SHARE = 0.85;

export class OutOfMemory extends Error {}

/** Milliseconds since the process started. */
export const now = (): number => process.uptime() * 1000;

/** Runs work that yields often, and ends it at the time limit, on request, or before memory runs out. */
export class Supervisor {
  private isStopped = false;
  private failure: unknown;
  private lastBreath = now();
  private lastMemoryCheck = now();

  constructor(private readonly deadline: number) {}

  stop(): void {
    this.isStopped = true;
  }

  /** Makes `run` throw. */
  fail(error: unknown): void {
    this.failure = error;
    this.stop();
  }

  /** Runs a callback of the event loop, so that what it throws comes out of `run`. */
  guard(callback: () => void): void {
    try {
      callback();
    } catch (error) {
      this.fail(error);
    }
  }

  /** The result of the work, or undefined if it was stopped. */
  async run<Result>(work: Generator<void, Result>): Promise<Result | undefined> {
    while (!this.isStopped) {
      const step = work.next();
      if (step.done) return step.value;
      const time = now();
      if (time >= this.deadline) this.stop();
      if (time - this.lastBreath < BREATH) continue;
      if (time - this.lastMemoryCheck >= MEMORY_CHECK) this.checkMemory();
      await new Promise(setImmediate);
      this.lastBreath = now();
    }
    if (this.failure) throw this.failure;
    return undefined;
  }

  private checkMemory(): void {
    // Loaded late, to spare short runs the time.
    const require = createRequire(import.meta.url);
    const heap = (require('node:v8') as typeof import('node:v8')).getHeapStatistics();
    const machine = Math.min(
      process.constrainedMemory() || Infinity,
      (require('node:os') as typeof import('node:os')).totalmem(),
    );
    // The limit includes the young generation, which long-lived data cannot use.
    const youngGeneration = 48 * 2 ** 20;
    if (heap.used_heap_size > MEMORY_SHARE * (heap.heap_size_limit - youngGeneration)) throw new OutOfMemory();
    if (process.memoryUsage.rss() > MEMORY_SHARE * machine) throw new OutOfMemory();
    this.lastMemoryCheck = now();
  }
}
