const MAX_IDLE_RUNS = 512;

/** Spaces out the runs of a dear and redundant rule for as long as they find nothing. */
export class Backoff {
  private idleRuns = 0;
  private wait = 0;

  /** Whether to run this time. */
  isDue(): boolean {
    if (this.wait-- > 0) return false;
    this.idleRuns = Math.min(MAX_IDLE_RUNS, this.idleRuns + 1);
    this.wait = this.idleRuns >> 4;
    return true;
  }

  /** The run found something. */
  reward(): void {
    this.idleRuns >>= 2;
    this.wait = 0;
  }
}
