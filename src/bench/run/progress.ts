import { describeAnswer, isError, type Result, type Run } from '../result.js';

function describeRun({ instance, solver, threads, seed }: Run): string {
  return `${instance}, ${solver.name}${threads > 1 ? ` -p ${threads}` : ''}${seed === undefined ? '' : `, seed ${seed}`}`;
}

function describeDuration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** A line for each finished run and, on a terminal, one for the run under way. */
export class Progress {
  constructor(
    private readonly out: NodeJS.WriteStream,
    private done: number,
    private readonly total: number,
  ) {}

  start(run: Run): void {
    if (!this.out.isTTY) return;
    const left = describeDuration((this.total - this.done) * run.timeLimit);
    // A line that wraps could not be erased.
    this.out.write(
      `${this.counter()} up to ${left} left; running ${describeRun(run)}`.slice(0, (this.out.columns || 80) - 1),
    );
  }

  finish(result: Result): void {
    const { seconds, verification, failure } = result;
    const parts = isError(result) ? [] : [`${describeAnswer(result)} in ${seconds.toFixed(2)} s`];
    if (verification) parts.push(verification.outcome === 'rejected' ? 'REJECTED' : verification.outcome);
    if (failure) parts.push(`${failure.kind}: ${failure.message}`);
    this.erase();
    this.out.write(`${this.counter()} ${describeRun(result)}: ${parts.join(', ')}\n`);
    this.done++;
  }

  erase(): void {
    if (this.out.isTTY) this.out.write('\r\x1b[K');
  }

  private counter(): string {
    return `[${String(this.done + 1).padStart(String(this.total).length)}/${this.total}]`;
  }
}
