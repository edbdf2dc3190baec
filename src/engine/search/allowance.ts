/** The work that a strategy may still do. A step that overruns one turn is paid for out of the next ones. */
export class Allowance {
  private left = 0;
  private mark = 0;

  /** `clock` counts the work of everything that shares an engine. */
  constructor(private readonly clock: { readonly work: number }) {}

  /** Begins a turn. */
  grant(work: number): void {
    this.left = Math.min(0, this.left) + work;
    this.mark = this.clock.work;
  }

  /** To be asked before each step. */
  remains(): boolean {
    this.left -= this.clock.work - this.mark;
    this.mark = this.clock.work;
    return this.left >= 0;
  }
}
