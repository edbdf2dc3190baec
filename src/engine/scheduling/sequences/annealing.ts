import type { Random } from '../../search/random.js';

/** The temperature falls between these multiples of the median loss of a move. */
const HOT = 0.5;
const COLD = 0.01;
const MEDIAN_STEP = 1.02;
const CYCLE_GROWTH = 1.6;

/** Decides which worse solutions to accept. The time limit is not known, so it cools again and again, ever more slowly. */
export class Annealing {
  private moves = 0;
  private medianLoss = 0;
  private cycle: number;

  constructor(
    private readonly random: Random,
    private readonly firstCycle: number,
  ) {
    this.cycle = firstCycle;
  }

  /** Counts a move. True if that ends a cycle, when search should go back to its best solution. */
  tick(): boolean {
    if (++this.moves < this.cycle) return false;
    this.moves = 0;
    this.cycle *= CYCLE_GROWTH;
    return true;
  }

  restart(): void {
    this.moves = 0;
    this.cycle = this.firstCycle;
  }

  /** Hears of the loss of a move that breaks no constraint. */
  observe(loss: number): void {
    if (loss < 1) return;
    this.medianLoss = (this.medianLoss || loss) * (loss > this.medianLoss ? MEDIAN_STEP : 1 / MEDIAN_STEP);
  }

  accepts(loss: number): boolean {
    if (loss <= 0) return true;
    const temperature = this.medianLoss * HOT * (COLD / HOT) ** (this.moves / this.cycle);
    return loss < -temperature * Math.log(this.random.next());
  }
}
