import type { Random } from '../../search/random.js';

/** The temperature falls by this factor in each cycle. */
const COOLING = 0.02;
const MEDIAN_STEP = 1.02;
const CYCLE_GROWTH = 1.6;

/** Decides which worse solutions to accept. The time limit is not known, so it cools again and again, ever more slowly. */
export class Annealing {
  private moves = 0;
  private medianLoss = 0;

  constructor(
    private readonly random: Random,
    /** The moves in this cycle. */
    private cycle: number,
    /** The highest temperature, as a share of the median loss of a move. */
    private readonly heat: number,
  ) {}

  /** Counts a move. True if that ends a cycle, when search should go back to its best solution. */
  tick(): boolean {
    if (++this.moves < this.cycle) return false;
    this.moves = 0;
    this.cycle *= CYCLE_GROWTH;
    return true;
  }

  /** Hears of the loss of a move that breaks no constraint. */
  observe(loss: number): void {
    if (loss < 1) return;
    this.medianLoss = (this.medianLoss || loss) * (loss > this.medianLoss ? MEDIAN_STEP : 1 / MEDIAN_STEP);
  }

  accepts(loss: number): boolean {
    if (loss <= 0) return true;
    const temperature = this.medianLoss * this.heat * COOLING ** (this.moves / this.cycle);
    return loss < -temperature * Math.log(this.random.next());
  }
}
