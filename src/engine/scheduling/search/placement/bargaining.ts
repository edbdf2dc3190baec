import { Allowance } from '../../../search/allowance.js';
import { Guide } from '../../../search/guide.js';
import type { Strategy } from '../../../search/portfolio.js';
import type { Assignment } from '../../../search/problem.js';
import type { Searcher } from '../../../search/searcher.js';
import type { Jobs } from '../../model/jobs.js';
import type { ScheduledProblem } from '../../model/schedule.js';
import { Negotiation } from './negotiation.js';
import { Placer } from './placer.js';

/** How the objective's weight changes after a sweep that leaves no overload, and after one that leaves some. */
const BOLDER = 3;
const MEEKER = 0.95;
/** Sweeps without a better solution, beyond twice those before it, after which it gives up. */
const PATIENCE = 150;
/** A swing takes many sweeps to pay, so for this many after a success its turns are longer. */
const WARM_UP = 40;
const HASTE = 6;

/**
 * Negotiation in which jobs also mind what they cost. It swings between cheap schedules that overload and dearer ones
 * that fit, while the prices come to say what room is worth at each time.
 */
export class Bargaining implements Strategy {
  private readonly allowance: Allowance;
  private readonly negotiation: Negotiation;
  private readonly placer: Placer;
  private sweeps = 0;
  private lastSuccess = 0;

  /** The searcher's objective must be free to exceed the best solution's. `judge` checks what it finds. */
  constructor(
    private readonly searcher: Searcher<ScheduledProblem>,
    private readonly description: Jobs,
    private readonly judge: Searcher,
  ) {
    this.allowance = new Allowance(searcher.problem.engine);
    const { problem, random } = searcher;
    this.placer = new Placer(problem, description, new Guide(problem));
    this.negotiation = new Negotiation(description, this.placer, random);
  }

  *turn(work: number): Generator<void, boolean> {
    const { searcher, negotiation, placer } = this;
    const { board } = searcher;
    const { engine, bookings } = placer;
    for (
      this.allowance.grant(this.sweeps < WARM_UP + this.lastSuccess ? HASTE * work : work);
      this.allowance.remains() && (yield* searcher.restart({ margin: Infinity }));
      yield
    ) {
      if (this.sweeps++ === 0) {
        yield* this.begin(board.best as Assignment);
        continue;
      }
      const fits = (yield* placer.inTurn(negotiation.sweep())) && bookings.overload() === 0;
      const hints = fits && placer.leastCost() < board.cost ? placer.hints() : undefined;
      engine.backtrack(0);
      negotiation.thrift *= fits ? BOLDER : MEEKER;
      if (hints && (yield* this.judge.attempt(hints, 'bargaining'))) this.lastSuccess = this.sweeps;
    }
    return this.sweeps < PATIENCE + 3 * this.lastSuccess;
  }

  /** At first, a job's share of the objective weighs about as much as the room that it takes. */
  private *begin(solution: Assignment): Generator<void, void> {
    const { placer, negotiation } = this;
    const { board } = this.searcher;
    yield* placer.inTurn(negotiation.adoptSolution(solution));
    placer.engine.backtrack(0);
    const demands = placer.bookings.of.flatMap((booking) => booking?.demands ?? []);
    const room = demands.reduce(
      (sum, { from, to, height }) => sum + (to < Infinity ? Math.abs(height) * (to - from) : 0),
      0,
    );
    negotiation.thrift = Math.max(room, this.description.jobs.length) / Math.max(1, board.cost - board.bound);
  }
}
