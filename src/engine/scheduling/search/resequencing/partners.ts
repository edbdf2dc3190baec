import type { Random } from '../../../search/random.js';
import type { LinkCost, Shop, Way } from './shop.js';

const KEPT = 8;
/** On a long machine, the cheapest are taken from a sample of this size. */
const SAMPLE = 300;

/** For each way of running an operation, the operations that it is cheapest to follow. They are found on demand. */
export class Partners {
  /** Links priced, as a measure of work. */
  steps = 0;
  private readonly known = new Map<Way, number[]>();
  private readonly byMachine: { operation: number; position: number }[][];

  constructor(
    { operations, costs }: Shop,
    private readonly random: Random,
  ) {
    this.byMachine = costs.map(() => []);
    operations.forEach(({ ways }, operation) => {
      for (const { machine, position } of ways)
        if (costs[machine]) this.byMachine[machine].push({ operation, position });
    });
  }

  pick(way: Way, cost: LinkCost): number {
    let partners = this.known.get(way);
    if (!partners) this.known.set(way, (partners = this.find(way, cost)));
    return this.random.pick(partners);
  }

  private find({ machine, position }: Way, cost: LinkCost): number[] {
    const { random } = this;
    const all = this.byMachine[machine];
    const sample = all.length > SAMPLE ? Array.from({ length: SAMPLE }, () => random.pick(all)) : random.shuffled(all);
    this.steps += 30 * sample.length;
    return sample
      .map((other) => ({
        ...other,
        price: other.position === position ? Number.MAX_VALUE : cost(other.position, position),
      }))
      .sort((a, b) => a.price - b.price)
      .slice(0, KEPT)
      .map(({ operation }) => operation);
  }
}
