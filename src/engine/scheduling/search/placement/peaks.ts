import type { Var } from '../../../core/types.js';
import type { Random } from '../../../search/random.js';
import { longestPaths } from '../../model/paths.js';
import type { ScheduledProblem } from '../../model/schedule.js';
import type { Bookings } from './bookings.js';

/** A goal lies at most this share of the way from a peak to its bound. */
const DEEPEST_CUT = 0.6;

/** Sets goals for the capacities that the objective pays for: somewhat below the peaks of the best schedule so far. */
export class Peaks {
  private readonly resources: readonly number[];
  private peaks: number[] = [];
  /** By how much each goal lies below its peak. */
  private cuts: number[] = [];

  constructor(
    private readonly problem: ScheduledProblem,
    private readonly everyBookings: readonly Bookings[],
    private readonly random: Random,
  ) {
    const { engine, schedule, costs } = problem;
    const paid = new Set(costs.map(({ variable }) => variable));
    const isPaid = (x: Var): boolean =>
      paid.has(x) || [...longestPaths(engine.precedences, x, 20).keys()].some((y) => paid.has(y));
    this.resources = schedule.resources.flatMap(({ capacity }, r) =>
      everyBookings[0].rooms[r] && !engine.domains.isFixed(capacity) && isPaid(capacity) ? r : [],
    );
  }

  get exist(): boolean {
    return this.resources.length > 0;
  }

  /** Whether the goals are bold ones, which are soon given up. */
  get areBold(): boolean {
    return this.cuts.some((cut) => cut > 1);
  }

  /** Whether the overload in these bookings is all on the resources whose capacity can still give way. */
  excuse({ rooms }: Bookings): boolean {
    return rooms.every((room, r) => !room || this.resources.includes(r) || room.overload() === 0);
  }

  /** These bookings have met the goals. */
  lower({ rooms }: Bookings): void {
    this.peaks = this.resources.map((r) => rooms[r]?.peak() ?? 0);
    this.cuts = this.peaks.map((peak, k) =>
      Math.min(this.cuts[k] ?? Infinity, Math.ceil(DEEPEST_CUT * Math.max(0, peak - this.leastOf(k)))),
    );
    this.setGoals();
  }

  /** These bookings are the nearest that search came to the goals. */
  relent({ rooms }: Bookings): void {
    this.cuts = this.cuts.map((cut, k) => (rooms[this.resources[k]]?.overload() ? Math.floor(cut / 2) : cut));
    this.setGoals();
  }

  private leastOf(k: number): number {
    const { engine, schedule } = this.problem;
    return engine.domains.minBefore(schedule.resources[this.resources[k]].capacity, 0);
  }

  private setGoals(): void {
    const least = this.resources.map((_, k) => this.leastOf(k));
    const open = [...this.cuts.keys()].filter((k) => this.peaks[k] > least[k]);
    if (open.length > 0 && open.every((k) => this.cuts[k] === 0)) this.cuts[this.random.pick(open)] = 1;
    this.cuts.forEach((cut, k) => {
      for (const { rooms } of this.everyBookings)
        rooms[this.resources[k]]?.setCapacity(Math.max(least[k], this.peaks[k] - cut));
    });
  }
}
