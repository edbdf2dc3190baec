import type { Random } from '../../search/random.js';
import { Annealing } from './annealing.js';
import type { Formula } from './formula.js';
import { type Candidate, isBetter, type TourPlanner } from './planner.js';
import type { Tour } from './tour.js';

const FIRST_CYCLE_PER_NODE = 100;
/** A random move loses far more than one that is rebuilt with care, so the heat is lower. */
const HEAT = 0.2;
const LONGEST_BLOCK = 6;
/** The price of excess rises while the sequence is infeasible, and falls while it is not. */
const PENALTY_STEP = 1.002;
const [LEAST_PENALTY, MOST_PENALTY] = [1e-3, 1e12];

/** Anneals a sequence by moving, swapping and reversing, with a formula to judge each order as a whole. */
export class Reordering implements TourPlanner {
  readonly name = 'reordering';
  best: Candidate;
  work = 0;
  private readonly annealing: Annealing;
  private readonly current: Int32Array;
  private readonly trial: Int32Array;
  private cost = 0;
  private excess = 0;
  private penalty = 1;

  constructor(
    { size, anchor }: Tour,
    private readonly formula: Formula,
    private readonly random: Random,
  ) {
    this.annealing = new Annealing(random, FIRST_CYCLE_PER_NODE * size, HEAT);
    this.current = new Int32Array(size).map((_, at) => (at + anchor) % size);
    this.trial = new Int32Array(size);
    this.adopt((this.best = this.judge(this.current)));
  }

  /** An infeasible order has its excess as its price. */
  judge(order: ArrayLike<number>): Candidate {
    const stops = Int32Array.from(order);
    const cost = this.formula.evaluate(stops);
    return { stops, price: this.formula.excess || cost, isFeasible: this.formula.excess === 0 };
  }

  adopt(candidate: Candidate): void {
    this.current.set((this.best = candidate).stops);
    this.cost = this.formula.evaluate(this.current);
    this.excess = this.formula.excess;
  }

  step(): void {
    const { formula, annealing, trial } = this;
    trial.set(this.current);
    this.move(trial);
    const cost = formula.evaluate(trial);
    const { excess } = formula;
    this.work += 30 + formula.work;
    if (excess === this.excess) annealing.observe(cost - this.cost);
    if (annealing.accepts(cost - this.cost + this.penalty * (excess - this.excess))) {
      this.current.set(trial);
      [this.cost, this.excess] = [cost, excess];
      const candidate = { stops: trial, price: excess || cost, isFeasible: excess === 0 };
      if (isBetter(candidate, this.best)) this.best = { ...candidate, stops: trial.slice() };
    }
    const penalty = this.excess > 0 ? this.penalty * PENALTY_STEP : this.penalty / PENALTY_STEP;
    this.penalty = Math.min(MOST_PENALTY, Math.max(LEAST_PENALTY, penalty));
    if (annealing.tick()) this.adopt(this.best);
  }

  /** Changes a stretch of the order, short ones more often. */
  private move(order: Int32Array): void {
    const { random } = this;
    const length = 2 + Math.floor((order.length - 2) * random.next() ** 2);
    const first = 1 + random.below(order.length - length);
    const stretch = order.subarray(first, first + length);
    const draw = random.next();
    if (draw < 0.25) return void ([stretch[0], stretch[length - 1]] = [stretch[length - 1], stretch[0]]);
    stretch.reverse();
    if (draw < 0.35) return;
    // Two more reversals make a rotation, which takes a block from one end to the other.
    const block = draw < 0.7 ? 1 : 1 + random.below(Math.min(LONGEST_BLOCK, length - 1));
    const cut = random.next() < 0.5 ? block : length - block;
    stretch.subarray(0, cut).reverse();
    stretch.subarray(cut).reverse();
  }
}
