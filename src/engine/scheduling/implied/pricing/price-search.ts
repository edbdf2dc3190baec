import type { Grid, Prices } from './prices.js';
import { VolumeAscent } from './volume-ascent.js';

/** Each stage cuts the blocks of the one before into this many. */
const REFINEMENT = 8;

/**
 * Looks for the prices that give the highest bound. They start out the same at all times and are then set for ever
 * shorter blocks, since jobs would only step aside from a price on a single cell.
 */
export class PriceSearch {
  private blocks = 1;
  private ascent: VolumeAscent;

  constructor(
    private readonly grid: Grid,
    private readonly prices: readonly Prices[],
    /** For each resource, the height that makes its prices comparable with those of the others. */
    private readonly units: readonly number[],
  ) {
    this.ascent = new VolumeAscent(new Float64Array(prices.length));
  }

  /** Takes the bound that the prices gave, and sets new ones by what was booked. False if it has none left to try. */
  advance(bound: number, ceiling: number): boolean {
    const { prices, units, grid } = this;
    const excesses = new Float64Array(this.ascent.trial.length);
    prices.forEach((resource, r) =>
      resource.forEachExcess((cell, excess) => (excesses[this.blockOf(r, cell)] += excess / units[r])),
    );
    this.ascent.report(bound, excesses, ceiling);
    if (this.ascent.hasSettled) {
      if (this.blocks >= grid.size) return false;
      const { best } = this.ascent;
      this.blocks *= REFINEMENT;
      this.ascent = new VolumeAscent(
        Float64Array.from({ length: REFINEMENT * best.length }, (_, i) => best[Math.floor(i / REFINEMENT)]),
      );
    }
    const { trial } = this.ascent;
    prices.forEach((resource, r) => resource.set((cell) => trial[this.blockOf(r, cell)] / units[r]));
    return true;
  }

  private blockOf(resource: number, cell: number): number {
    return resource * this.blocks + Math.floor((cell * this.blocks) / this.grid.size);
  }
}
