import type { Random } from '../random.js';
import type { Neighbourhood } from './neighbourhood.js';

const FIRST_SIZE = 12;
const SHARE_STEP = 1.1;
const MEMORY = 0.98;
/** Even a kind that gains nothing gets this much, beside the best one. */
const LEAST_RATE = 0.1;

/** A kind of neighbourhood, and how it has done lately. */
export class Arm {
  /** How much of the solution it frees. */
  share: number;
  /** Sums that fade with each step. */
  private gain = 0;
  private work = 0;
  private steps = 0;

  constructor(readonly neighbourhood: Neighbourhood) {
    this.share = Math.min(0.15, FIRST_SIZE / neighbourhood.size);
  }

  get rate(): number {
    return this.gain / (this.work + 1);
  }

  get workPerStep(): number {
    return (this.work + 1) / (this.steps + 1);
  }

  /** Sizes it so that about half of its searches finish. */
  record(isFinished: boolean, gain: number, work: number): void {
    this.share = isFinished
      ? Math.min(1, this.share * SHARE_STEP)
      : Math.max(1 / this.neighbourhood.size, this.share / SHARE_STEP);
    this.gain = MEMORY * this.gain + gain;
    this.work = MEMORY * this.work + work;
    this.steps = MEMORY * this.steps + 1;
  }
}

/** Each kind gets work in proportion to its gain for work (Laborie and Godard, 2007). */
export function drawArm(arms: readonly Arm[], random: Random): Arm {
  const floor = LEAST_RATE * Math.max(...arms.map(({ rate }) => rate)) || 1;
  const weights = arms.map(({ rate, workPerStep }) => (rate + floor) / workPerStep);
  let left = random.next() * weights.reduce((a, b) => a + b);
  return arms.find((_, i) => (left -= weights[i]) <= 0) ?? arms[0];
}
