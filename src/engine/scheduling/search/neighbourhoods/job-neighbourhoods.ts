import { indices } from '../../../core/arrays.js';
import { type Brancher, sequence } from '../../../search/brancher.js';
import type { Neighbourhood, Regions } from '../../../search/neighbourhoods/neighbourhood.js';
import type { Assignment } from '../../../search/problem.js';
import type { Searcher } from '../../../search/searcher.js';
import type { Jobs } from '../../model/jobs.js';
import type { Pair } from '../../model/recover/pairs.js';
import type { ScheduledProblem } from '../../model/schedule.js';
import { EarlyFinish } from './early-finish.js';
import { Insertion } from './insertion.js';
import { Keeper, Kept } from './keeper.js';
import { Layout } from './layout.js';
import { selectionsOf } from './selections.js';
import { isSequenced } from './sequencer.js';

/** Frees some jobs, while the others keep their order or their times. A large schedule is taken region by region. */
export class JobNeighbourhoods implements Regions {
  readonly hasRegions: boolean;
  private readonly all: Layout;
  private readonly inView: Layout;
  private readonly keeper: Keeper;
  private readonly insertion: Insertion;
  private readonly brancher: Brancher;
  /** Whether search can decide orders. If not, it decides times, and needs its longer and more careful steps. */
  private readonly isOrdered: boolean;
  private readonly isFree: Uint8Array;
  private regionsEntered = 0;
  private readonly regionSize: number;

  constructor(
    private readonly searcher: Searcher<ScheduledProblem>,
    private readonly description: Jobs,
    pairs: readonly (readonly Pair[])[],
  ) {
    const { problem, random, tuning, tree } = searcher;
    const { jobs } = description;
    this.regionSize = Math.round(tuning.regionSize * Math.max(1, Math.min(5, jobs.length / tuning.regionSize / 10)));
    // A makespan can only improve if everything after a change moves up, so it needs the whole schedule.
    this.hasRegions = jobs.length > 1.5 * this.regionSize && !description.minimisesMakespan;
    this.isOrdered =
      problem.schedule.resources.some(isSequenced) || pairs.some((own) => own.some(({ choice }) => choice));
    this.all = new Layout(problem.engine, jobs, random);
    this.all.view(indices(jobs.length));
    this.inView = this.hasRegions ? new Layout(problem.engine, jobs, random) : this.all;
    this.isFree = new Uint8Array(jobs.length);
    this.keeper = new Keeper(problem, description, pairs, tree.guide);
    if (!this.hasRegions)
      this.keeper.focus(
        this.isFree.map(() => 1),
        -Infinity,
        Infinity,
      );
    this.insertion = new Insertion(problem.engine, jobs, tree.guide, random);
    const finish = new EarlyFinish(problem, jobs, () => this.inView.order, searcher.completion);
    this.brancher = sequence(searcher.byActivity, this.insertion, finish, searcher.completion);
  }

  list(): Neighbourhood[] {
    const { description, inView, searcher } = this;
    return (description.minimisesMakespan ? [Kept.Order] : [Kept.Order, Kept.Time]).flatMap((kept) =>
      [...selectionsOf(description, inView, searcher.random)].map(([name, select]): Neighbourhood => ({
        name,
        size: this.hasRegions ? this.regionSize : description.jobs.length,
        brancher: this.brancher,
        ...(this.isOrdered && { perturb: () => this.insertion.perturb() }),
        accepts: (solution) => this.keeper.sequencer.accepts(solution),
        impose: (solution, share) => {
          inView.read(solution);
          const free = [...select(Math.max(2, Math.round(share * inView.order.length)))];
          this.mark(free);
          const choices = this.keeper.keep(inView, free, this.isFree, solution, kept);
          if (choices) this.insertion.begin(free, choices);
          return choices !== undefined;
        },
      })),
    );
  }

  /** Regions follow each other in time, and each round of them has its borders elsewhere. */
  enterNext(solution: Assignment): boolean {
    const { all, regionSize, keeper } = this;
    all.read(solution);
    const middle = Math.floor(this.regionsEntered++ * regionSize * 0.618) % all.order.length;
    const from = Math.max(0, Math.min(middle - (regionSize >> 1), all.order.length - regionSize));
    const region = [...all.order.subarray(from, from + regionSize)];
    this.mark(region);
    this.inView.view(region);
    return keeper.keepAllBut(this.isFree, all, solution);
  }

  settleIn(): void {
    const { order } = this.inView;
    const { time } = this.all;
    this.keeper.focus(this.isFree, time[order[0]], time[order[order.length - 1]]);
  }

  private mark(free: readonly number[]): void {
    this.isFree.fill(0);
    for (const job of free) this.isFree[job] = 1;
  }
}
