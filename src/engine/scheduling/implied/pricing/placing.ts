import type { Var } from '../../../core/types.js';
import type { Use } from '../ways.js';
import type { Grid, Prices } from './prices.js';

/** Some of the starts, and the least cost that they bring. */
interface Slot {
  readonly min: number;
  readonly max: number;
  readonly cost: number;
}

/** Starts that are priced as one, and the position of their slot. */
export interface Choice {
  readonly placing: Placing;
  readonly slot: number;
  readonly min: number;
  readonly max: number;
}

/** A height that a resource bears at least, from `begin` until `end` after the start. */
interface Charge {
  readonly prices: Prices;
  readonly height: number;
  readonly begin: number;
  readonly end: number;
}

/** From `start` on, the least price is that of a start in the slot at this position. */
interface Stair {
  readonly start: number;
  readonly price: number;
  readonly slot: number;
}

/**
 * The starts that some tasks may share, and a tree of the placings that must come before. What a start costs is dear to
 * find out, so that is known only for slots, which are split when they turn out to matter.
 */
export class Placing {
  readonly start: Var;
  readonly earliest: number;
  /** Each starts at least `lag` earlier. */
  readonly predecessors: { readonly placing: Placing; readonly lag: number }[] = [];
  /** They ascend, and hold every start that is possible. */
  private readonly slots: Slot[];
  private readonly charges: readonly Charge[];
  /** The least price of the tree for each latest start. */
  private stairs: Stair[] = [];

  constructor(
    uses: readonly Use[],
    prices: readonly Prices[],
    /** The starts of a cell's width are priced as one. */
    private readonly grid: Grid,
    /** The least cost of these starts, which is infinite if they are impossible. */
    private readonly costOf?: (min: number, max: number) => number,
  ) {
    this.start = uses[0].demand.task.interval.start;
    this.earliest = uses[0].earliestStart;
    this.slots = [{ min: this.earliest, max: uses[0].latestStart, cost: 0 }];
    this.charges = uses
      .filter((use) => use.height < 0 || (use.height > 0 && use.isSure))
      .map((use) => chargeOf(use, prices));
  }

  /** Of the whole tree, as last appraised. */
  get leastPrice(): number {
    return this.stairs.at(-1)?.price ?? Infinity;
  }

  /** Prices the tree by dynamic programming, and returns the steps that this took. */
  appraise(): number {
    const { slots, charges, predecessors } = this;
    let steps = predecessors.reduce((sum, { placing }) => sum + placing.appraise(), 20 + slots.length);
    const gives = charges.some(({ height }) => height < 0);
    const floor = predecessors.reduce((sum, { placing }) => sum + placing.leastPrice, 0);
    this.stairs = [];
    let least = Infinity;
    for (let slot = 0; slot < slots.length; slot++) {
      const { min, max, cost } = slots[slot];
      for (let start = min, last; start <= max && (gives || cost + floor < least); start = last + 1) {
        last = this.lastWith(start, max);
        let price = cost + this.rentOf(start, last);
        for (const { placing, lag } of predecessors) price += placing.stairBy(last - lag)?.price ?? Infinity;
        if (price < least) this.stairs.push({ start, price: (least = price), slot });
        steps += 2 + 3 * (charges.length + predecessors.length);
      }
    }
    return steps;
  }

  /** The cheapest starts of the tree, if this one is to be at most `latest`. There must be some. */
  cheapest(latest = Infinity): Choice[] {
    const { start: min, slot } = this.stairBy(latest) as Stair;
    const max = this.lastWith(min, this.slots[slot].max);
    const earlier = this.predecessors.flatMap(({ placing, lag }) => placing.cheapest(max - lag));
    return [{ placing: this, slot, min, max }, ...earlier];
  }

  /** Halves the slot, if that may tell more of its cost. Says whether it did. */
  split({ slot }: Choice): boolean {
    const { costOf } = this;
    const { min, max, cost } = this.slots[slot];
    if (!costOf || max - min < this.grid.width) return false;
    const slotOf = (from: number, to: number): Slot => ({ min: from, max: to, cost: Math.max(cost, costOf(from, to)) });
    const middle = min + Math.floor((max - min) / 2);
    const halves = [slotOf(min, middle), slotOf(middle + 1, max)];
    this.slots.splice(slot, 1, ...halves.filter((half) => half.cost < Infinity));
    return true;
  }

  book({ min, max }: Choice): void {
    for (const { prices, height, begin, end } of this.charges) {
      if (height > 0) prices.book(max + begin, min + end, height);
      else prices.book(min + begin, max + end, height);
    }
  }

  private stairBy(latest: number): Stair | undefined {
    const { stairs } = this;
    let [from, to] = [0, stairs.length];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (stairs[middle].start <= latest) from = middle + 1;
      else to = middle;
    }
    return from > 0 ? stairs[from - 1] : undefined;
  }

  /** The last of the starts up to `max` that are priced as one with `from`. Past the grid, all are free. */
  private lastWith(from: number, max: number): number {
    return from >= this.grid.end ? max : Math.min(max, from + this.grid.width - 1);
  }

  /** The starts pay only for what all of them take, and are paid for what any of them gives. */
  private rentOf(min: number, max: number): number {
    let rent = 0;
    for (const { prices, height, begin, end } of this.charges)
      rent += height * (height > 0 ? prices.between(max + begin, min + end) : prices.between(min + begin, max + end));
    return rent;
  }
}

/** A task that takes room does so as briefly as it can, and one that gives room for as long as it can. */
function chargeOf({ demand: { task, resource }, height, shortest, longest }: Use, prices: readonly Prices[]): Charge {
  const [delay, length] = height > 0 ? [longest, shortest] : [shortest, longest];
  return {
    prices: prices[resource],
    height,
    begin: task.followsInterval ? delay : 0,
    end: task.isEndless ? Infinity : length,
  };
}
