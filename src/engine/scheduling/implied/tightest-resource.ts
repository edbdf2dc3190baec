import type { Compatibility } from './compatibility.js';

const MAX_WORK = 12_000_000;
const WORK_PER_SET = 1_000_000;
const EPSILON = 1e-7;
/** Divisible by every number up to 16, so that the usual fractions become whole. */
const SCALE = 720_720;

/**
 * Heights and a capacity that every schedule obeys, chosen to make the energy bound as high as it can be.
 *
 * They are the dual prices of the preemptive relaxation, which covers each task's duration with sets of tasks that can
 * execute together (Mingozzi, Maniezzo, Ricciardelli and Bianco, 1998), solved by the simplex method with column
 * generation. The capacity is then found exactly for the rounded heights, so rounding errors cannot make it wrong.
 */
export function* tightestResource(
  compatibility: Compatibility,
): Generator<void, { heights: number[]; capacity: number } | undefined> {
  const { durations } = compatibility;
  const basis = new Basis(durations);
  for (let work = 0; work + compatibility.work < MAX_WORK; work += 2 * durations.length ** 2) {
    const column = compatibility.heaviestSet(basis.prices, 1.05, WORK_PER_SET);
    if (!column) return undefined;
    if (column.weight > 1 + EPSILON) {
      basis.enter(column.members, column.weight);
      yield;
      continue;
    }
    const heights = [...basis.prices].map((price) => Math.max(0, Math.round(price * SCALE)));
    const heaviest = compatibility.heaviestSet(heights, Infinity, WORK_PER_SET);
    return heaviest && { heights, capacity: heaviest.weight };
  }
  return undefined;
}

/** A simplex basis with its explicit inverse. It starts with every task running alone. */
class Basis {
  readonly prices: Float64Array;
  private readonly inverse: Float64Array[];
  private readonly lengths: Float64Array;

  constructor(durations: readonly number[]) {
    // Slightly different durations keep the method from stalling on ties.
    this.lengths = new Float64Array(durations.map((duration, i) => duration * (1 + (1e-6 * ((i * 37) % 101)) / 101)));
    this.inverse = durations.map((_, row) => this.lengths.map((_, column) => Number(row === column)));
    this.prices = this.lengths.map(() => 1);
  }

  enter(members: readonly number[], weight: number): void {
    const { inverse, lengths, prices } = this;
    const direction = inverse.map((row) => members.reduce((sum, task) => sum + row[task], 0));
    const ratios = direction.map((rate, row) => (rate > EPSILON ? lengths[row] / rate : Infinity));
    const step = Math.min(...ratios);
    const leaving = ratios.indexOf(step);
    const pivot = (inverse[leaving] = inverse[leaving].map((value) => value / direction[leaving]));
    const subtract = (from: Float64Array, factor: number): void => {
      for (let i = 0; i < from.length; i++) from[i] -= factor * pivot[i];
    };
    direction.forEach((rate, row) => {
      if (row === leaving || rate === 0) return;
      subtract(inverse[row], rate);
      lengths[row] -= rate * step;
    });
    lengths[leaving] = step;
    subtract(prices, weight - 1);
  }
}
