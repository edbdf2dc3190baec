/** Work that yields often, so that its caller can serve time limits and signals. */
export type Steps<Result = void> = Generator<void, Result>;

/** The bytes to read between two yields: a few milliseconds' worth before the code is optimised. */
export const BYTES_PER_STEP = 32_768;

/** The array elements to visit between two yields. */
export const ELEMENTS_PER_STEP = 8_192;

/** Counts visited elements, which is far cheaper than reading the clock. */
export class Pace {
  private left = ELEMENTS_PER_STEP;

  /** Counts some work, and tells whether it is time to yield. */
  isDue(elements = 1): boolean {
    if ((this.left -= elements) > 0) return false;
    this.left = ELEMENTS_PER_STEP;
    return true;
  }
}

/** Runs work to its end without a pause. */
export function runToEnd<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
