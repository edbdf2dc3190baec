import type { Engine } from './engine.js';
import { FALSE, type Lit, neg, not, positive, type Var } from './types.js';

export type Range = readonly [min: number, max: number];

/** What is known of a variable between its bounds. */
class Interior {
  readonly byValue = new Map<number, Lit>();
  readonly values: number[] = [];
  readonly literals: Lit[] = [];

  constructor(
    /** The declared domain, ascending. */
    readonly ranges: readonly Range[],
    /** The latest of its value links. */
    public link?: number,
  ) {}

  add(value: number, equal: Lit): void {
    this.byValue.set(value, equal);
    this.values.push(value);
    this.literals.push(equal);
  }

  declares(value: number): boolean {
    let [from, to] = [0, this.ranges.length - 1];
    while (from < to) {
      const middle = (from + to) >> 1;
      if (this.ranges[middle][1] < value) from = middle + 1;
      else to = middle;
    }
    return this.ranges[from][0] <= value && value <= this.ranges[from][1];
  }
}

const NO_HOLES: readonly Range[] = [[-Infinity, Infinity]];

const mirrored = (ranges: readonly Range[]): Range[] => ranges.map(([min, max]): Range => [0 - max, 0 - min]).reverse();

/** Holes, and the literals `x = value`: each a Boolean of its own, made on first use and linked to the bounds. */
export class Equalities {
  private readonly interiors = new Map<Var, Interior>();

  constructor(private readonly engine: Engine) {}

  /** A variable over the union of ascending ranges. */
  newVar(ranges: readonly Range[]): Var {
    const { engine } = this;
    const x = engine.newVar(ranges[0]?.[0] ?? 1, ranges.at(-1)?.[1] ?? 0);
    if (ranges.length > 1) this.narrow(x, ranges);
    return x;
  }

  /** At the root, leaves `x` just these ascending ranges, which lie within the values that it may take. */
  narrow(x: Var, ranges: readonly Range[]): void {
    if (x & 1) return this.narrow(neg(x), mirrored(ranges));
    const { engine } = this;
    if (ranges.length === 0) return engine.addClause([]);
    engine.requireMin(x, ranges[0][0]);
    engine.requireMax(x, ranges[ranges.length - 1][1]);
    if (ranges.length === 1) return;
    const interior = new Interior(ranges, this.interiors.get(x)?.link);
    this.interiors.get(x)?.byValue.forEach((equal, value) => {
      if (interior.declares(value)) interior.add(value, equal);
      else engine.addClause([not(equal)]);
    });
    this.interiors.set(x, interior);
    for (let i = 1; i < ranges.length; i++) {
      engine.addClause([engine.domains.atMost(x, ranges[i - 1][1]), engine.domains.atLeast(x, ranges[i][0])]);
    }
  }

  /** The literal `x = value`, if it has been made as a Boolean of its own. */
  existing(x: Var, value: number): Lit | undefined {
    return x & 1 ? this.existing(neg(x), 0 - value) : this.interiors.get(x)?.byValue.get(value);
  }

  /** How many such Booleans `x` has. */
  literalCount(x: Var): number {
    return this.interiors.get(positive(x))?.values.length ?? 0;
  }

  /** Whether `x` may still take the value. */
  allows(x: Var, value: number): boolean {
    if (x & 1) return this.allows(neg(x), 0 - value);
    const { domains } = this.engine;
    if (value < domains.min(x) || value > domains.max(x)) return false;
    const interior = this.interiors.get(x);
    const equal = interior?.byValue.get(value);
    return equal === undefined ? (interior?.declares(value) ?? true) : !domains.isFalse(equal);
  }

  /** At the root, posts `x = a <-> y = b`. If it can, one Boolean serves for both. */
  tie(x: Var, a: number, y: Var, b: number): void {
    const { engine } = this;
    if (this.existing(x, a) === undefined && this.existing(y, b) !== undefined) return this.tie(y, b, x, a);
    const first = this.literal(x, a);
    const second = this.literal(y, b, this.existing(x, a));
    engine.addClause([not(first), second]);
    engine.addClause([first, not(second)]);
  }

  /** Above the root, `value` must lie strictly between the bounds of `x`. A new Boolean is made if none is `offered`. */
  literal(x: Var, value: number, offered?: Lit): Lit {
    if (x & 1) return this.literal(neg(x), 0 - value, offered);
    const interior = this.interiors.get(x) ?? new Interior(NO_HOLES);
    const known = interior.byValue.get(value);
    if (known !== undefined) return known;
    if (!interior.declares(value)) return FALSE;

    const { engine } = this;
    const { domains, valueLinks } = engine;
    if (engine.level === 0 && value <= domains.min(x)) return domains.atMost(x, value);
    if (engine.level === 0 && value >= domains.max(x)) return domains.atLeast(x, value);
    const equal = offered === undefined || domains.isTrue(offered) ? engine.newBool() : offered;
    this.interiors.set(x, interior);
    interior.add(value, equal);
    interior.link = valueLinks.add(interior.link ?? valueLinks.newRing(x), value, equal);
    return equal;
  }

  /** The number of values that `x` may still take. */
  size(x: Var): number {
    if (x & 1) return this.size(neg(x));
    const { domains } = this.engine;
    const min = domains.min(x);
    const max = domains.max(x);
    const interior = max - min > 1 && this.interiors.get(x);
    if (!interior) return max - min + 1;
    const { ranges, values, literals } = interior;
    let size = 0;
    for (const range of ranges) size += Math.max(0, Math.min(max, range[1]) - Math.max(min, range[0]) + 1);
    for (let i = 0; i < values.length; i++)
      if (values[i] >= min && values[i] <= max && domains.isFalse(literals[i])) size--;
    this.engine.steps += ranges.length + values.length;
    return size;
  }

  /** The values that `x` may still take, as ascending ranges. */
  ranges(x: Var): Range[] {
    if (x & 1) return mirrored(this.ranges(neg(x)));
    const { domains } = this.engine;
    const interior = this.interiors.get(x);
    const removed =
      interior?.values.filter((_, i) => domains.isFalse(interior.literals[i])).sort((a, b) => b - a) ?? [];
    const left: Range[] = [];
    for (const range of interior?.ranges ?? NO_HOLES) {
      let from = Math.max(range[0], domains.min(x));
      const to = Math.min(range[1], domains.max(x));
      while (removed.length > 0 && removed[removed.length - 1] <= to) {
        const hole = removed.pop() as number;
        if (hole > from) left.push([from, hole - 1]);
        from = Math.max(from, hole + 1);
      }
      if (from <= to) left.push([from, to]);
    }
    return left;
  }
}
