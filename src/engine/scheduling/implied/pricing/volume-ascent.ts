/** The weight of the latest subgradient in the direction. */
const FRESHNESS = 0.15;
const FIRST_STRIDE = 0.05;
const LEAST_STRIDE = 0.0002;
/** After so many trials with no gain, the stride is halved. */
const PATIENCE = 6;
const MAX_TRIALS = 250;

/**
 * Climbs a concave function of a point with no negative coordinate, by steps from the best point along an average of
 * the subgradients (the volume algorithm; Barahona and Anbil, 2000).
 */
export class VolumeAscent {
  readonly best: Float64Array;
  private bestValue = -Infinity;
  private readonly direction: Float64Array;
  private stride = FIRST_STRIDE;
  private failures = 0;
  private trials = 0;

  constructor(
    /** The point to try next. */
    readonly trial: Float64Array,
  ) {
    this.best = trial.slice();
    this.direction = new Float64Array(trial.length);
  }

  get hasSettled(): boolean {
    return this.stride < LEAST_STRIDE || this.trials >= MAX_TRIALS;
  }

  /** Takes the value and a subgradient at `trial`, and moves that. No value is expected to exceed `ceiling`. */
  report(value: number, subgradient: Float64Array, ceiling: number): void {
    const { trial, best, direction } = this;
    const freshness = this.trials++ === 0 ? 1 : FRESHNESS;
    let agreement = 0;
    let norm = 0;
    if (value > this.bestValue) best.set(trial);
    for (let i = 0; i < direction.length; i++) {
      direction[i] += freshness * (subgradient[i] - direction[i]);
      if (best[i] === 0 && direction[i] < 0) continue;
      agreement += direction[i] * subgradient[i];
      norm += direction[i] ** 2;
    }
    this.adapt(value > this.bestValue, agreement >= 0);
    this.bestValue = Math.max(this.bestValue, value);
    if (norm === 0) this.stride = 0;
    const step = norm > 0 ? (this.stride * (ceiling - this.bestValue)) / norm : 0;
    for (let i = 0; i < direction.length; i++) trial[i] = Math.max(0, best[i] + step * direction[i]);
  }

  private adapt(hasGained: boolean, couldGoOn: boolean): void {
    if (hasGained && couldGoOn) this.stride = Math.min(2, 1.1 * this.stride);
    this.failures = hasGained ? 0 : this.failures + 1;
    if (this.failures > 0 && this.failures % PATIENCE === 0) this.stride *= 0.5;
  }
}
