import type { Strategy } from '../../../search/portfolio.js';
import { type Assignment, type Hint, hintOf } from '../../../search/problem.js';
import type { Searcher } from '../../../search/searcher.js';
import { SLICE } from '../../../search/tree-search.js';
import type { Job } from '../../model/jobs.js';
import { MachineOrders } from './machine-orders.js';
import { Moves } from './moves.js';
import type { Shop, Way } from './shop.js';

/** Moves for each operation in the first cooling. Each takes twice as many as the last. */
const FIRST_COOLING = 1_000;
/** As shares of what it costs to make an average operation late by its length. */
const HOT = 0.5;
const COLD = 0.02;
/** The heat falls at least this often in a cooling, and each time the orders are kept if they are the best. */
const STAGES = 100;
const FINE = 10;
/** After this many rejected plans in a row, the constraints that the shop leaves out evidently matter. */
const MAX_REJECTIONS = 8;

interface Plan {
  readonly ways: readonly Way[];
  readonly starts: Float64Array;
  readonly cost: number;
}

/**
 * Simulated annealing on the orders of machines. Where the objective is a sum over jobs, its bound tells the engine
 * little about where a job should go, and this tries a thousand times more places.
 */
export class Resequencing implements Strategy {
  private readonly orders: MachineOrders;
  private readonly moves: Moves;
  private readonly unit: number;
  private best: Plan | undefined;
  private proposed: Plan | undefined;
  private cooling: number;
  private tried = 0;
  private rejections = 0;

  /** The jobs are those of the searcher's engine. `judge` checks the plans. */
  constructor(
    private readonly searcher: Searcher,
    private readonly jobs: readonly Job[],
    private readonly shop: Shop,
    private readonly judge: Searcher,
  ) {
    const costly = shop.operations.filter(({ weight }) => weight > 0);
    const weight = costly.reduce((sum, operation) => sum + operation.weight, 0) / costly.length;
    this.unit =
      (weight * shop.operations.reduce((sum, { ways }) => sum + ways[0].duration, 0)) / shop.operations.length;
    this.orders = new MachineOrders(shop, FINE * weight);
    this.moves = new Moves(shop, this.orders, searcher.random);
    this.cooling = FIRST_COOLING * jobs.length;
  }

  *turn(work: number): Generator<void, boolean> {
    const { orders } = this;
    if (!this.best) this.coolAnew();
    for (const until = orders.work + work; orders.work < until; yield) {
      this.anneal(orders.work + SLICE);
      if (this.tried < this.cooling) continue;
      this.cooling *= 2;
      yield* this.propose();
      this.coolAnew();
    }
    yield* this.propose();
    return this.rejections < MAX_REJECTIONS;
  }

  private anneal(until: number): void {
    const { orders, moves } = this;
    const { random } = this.searcher;
    const heat = this.unit * HOT * (COLD / HOT) ** (this.tried / this.cooling);
    for (const last = this.tried + this.cooling / STAGES; orders.work < until && this.tried < last; this.tried++) {
      const { cost } = orders;
      if (!moves.make()) continue;
      if (orders.retime() && (orders.cost <= cost || orders.cost - cost < -heat * Math.log(random.next())))
        orders.forget();
      else moves.undo();
    }
    if (orders.cost < (this.best as Plan).cost && orders.isInTime()) this.best = this.plan();
  }

  /** Starts from the best solution, whoever found it. */
  private coolAnew(): void {
    const { jobs, orders, searcher } = this;
    const solution = searcher.board.best as Assignment;
    const { literals } = searcher.problem.engine.domains;
    const modes = jobs.map(({ modes }) =>
      Math.max(
        0,
        modes.findIndex((mode) => literals.allHoldFor(mode.literals, solution)),
      ),
    );
    const ways = this.shop.operations.map((operation, j) => operation.ways[modes[j] ?? 0]);
    orders.load(
      ways,
      ways.map(({ release }, j) => (j < jobs.length ? solution[jobs[j].modes[modes[j]].start] : release)),
    );
    this.best = this.proposed = this.plan();
    this.tried = 0;
  }

  private plan(): Plan {
    const { way, start, cost } = this.orders;
    return { ways: [...way], starts: start.slice(), cost };
  }

  private *propose(): Generator<void, void> {
    const { best, searcher } = this;
    if (!best || best === this.proposed) return;
    this.proposed = best;
    const { domains } = searcher.problem.engine;
    const hints = this.jobs.flatMap(({ modes }, j): Hint[] => {
      const { start, literals } = modes[this.shop.operations[j].ways.indexOf(best.ways[j])];
      return [
        { variable: start, value: best.starts[j] },
        ...literals.map((literal) => hintOf(domains.literals, literal)),
      ];
    });
    this.rejections = (yield* this.judge.attempt(hints, 'resequencing')) ? 0 : this.rejections + 1;
  }
}
