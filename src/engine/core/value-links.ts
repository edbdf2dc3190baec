import { grown, int32s } from './arrays.js';
import type { Domains } from './domains.js';
import type { Explanation } from './explanation.js';
import type { Cell } from './trail.js';
import { type Lit, neg, not, Source, type Var } from './types.js';

/** The low bits of a cause. The rest is a link. */
const enum Rule {
  /** The Boolean is true, so the bound rises to its value. */
  Reach,
  /** The bound has passed the value. */
  Exclude,
  /** Both bounds are at the value. */
  Take,
  /** The bound is at a value that is ruled out, and so rises past it and any like it. */
  Skip,
}

const NONE = 0;

/**
 * Keeps each Boolean `x = value` in step with the bounds of `x`. Clauses could, but they would need a literal for each
 * bound as well, and three clauses for each value.
 *
 * A link is one such statement, and its neighbour `link ^ 1` is the same for `neg(x)`. The links of a variable form a
 * ring in ascending order, closed by a link whose value is infinite.
 */
export class ValueLinks {
  /** The first event that it has not seen. */
  head = 0;
  private count = 2;
  private variable = int32s<Var>(64);
  private value = new Float64Array(64);
  private higher = new Int32Array(64);
  /** These two are by `link >> 1`. Links that share their Boolean form a chain. */
  private literal = int32s<Lit>(32);
  private sibling = new Int32Array(32);
  /** For a Boolean, its first link. For an integer, the complement of a cell with the last link below its bound. */
  private entry = new Int32Array(64);

  constructor(
    private readonly domains: Domains,
    private readonly clock: { steps: number },
  ) {}

  get isBehind(): boolean {
    return this.count > 2 && this.head < this.domains.trail.size;
  }

  reserve(variables: number): void {
    this.entry = grown(this.entry, variables);
  }

  /** Starts the ring of `x`, and returns a link of it. */
  newRing(x: Var): number {
    const end = this.allocate(x, Infinity);
    this.value[end ^ 1] = Infinity;
    for (const link of [end, end ^ 1]) {
      this.higher[link] = link;
      this.entry[this.variable[link]] = ~this.domains.trail.newCell(link);
    }
    return end;
  }

  /**
   * Links a Boolean that is not true to a new value, strictly between the bounds. The search for its place in the ring
   * starts from the link `near`. Returns the new link.
   */
  add(near: number, value: number, equal: Lit): number {
    const link = this.allocate(this.variable[near], value);
    const { higher, entry } = this;
    let below = near;
    while (this.value[below] > value && this.value[below] < Infinity) below = higher[below ^ 1] ^ 1;
    while (this.value[higher[below]] < value) below = higher[below];
    const above = higher[below];
    higher[below] = link;
    higher[link] = above;
    higher[above ^ 1] = link ^ 1;
    higher[link ^ 1] = below ^ 1;

    const boolean = this.domains.literals.variable[equal];
    this.literal[link >> 1] = equal;
    this.sibling[link >> 1] = entry[boolean];
    entry[boolean] = entry[neg(boolean)] = link;
    return link;
  }

  /** Follows all new events. False on a conflict. */
  propagate(): boolean {
    const { entry } = this;
    const { trail } = this.domains;
    let event = this.head;
    for (; event < trail.size; event++) {
      const x = trail.variable[event];
      const at = entry[x];
      if (at !== NONE && !(at < 0 ? this.followBound(x, ~at as Cell) : this.followBoolean(at, (x & 1) === 0)))
        return false;
    }
    this.clock.steps += 2 * (event - this.head);
    this.head = event;
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const { value, higher, literal } = this;
    const rule: Rule = cause & 3;
    const link = cause >> 2;
    const x = this.variable[link];
    if (rule === Rule.Reach) return why.add(literal[link >> 1]);
    why.addAtLeast(x, rule === Rule.Exclude ? value[link] + 1 : value[link]);
    if (rule === Rule.Take) why.addAtMost(x, value[link]);
    if (rule === Rule.Skip) for (let at = link; value[at] < bound; at = higher[at]) why.add(not(literal[at >> 1]));
  }

  private followBound(x: Var, cursor: Cell): boolean {
    const { domains, value, higher, literal } = this;
    const min = domains.min(x);
    const first = domains.trail.get(cursor) | 0;
    let passed = first;
    let link = higher[passed];
    for (; value[link] < min; link = higher[(passed = link)]) {
      const equal = literal[link >> 1];
      if (!domains.isFalse(equal) && !domains.setTrue(not(equal), Source.Value, 4 * link + Rule.Exclude)) return false;
    }
    if (passed !== first) domains.trail.set(cursor, passed);
    if (value[link] !== min) return true;
    if (domains.isFalse(literal[link >> 1])) return this.skip(link);
    return !domains.isFixed(x) || domains.setTrue(literal[link >> 1], Source.Value, 4 * link + Rule.Take);
  }

  private followBoolean(first: number, isTrue: boolean): boolean {
    const { domains, variable, value } = this;
    for (let link = first; link !== NONE; link = this.sibling[link >> 1]) {
      if (isTrue) {
        if (!this.reach(link) || !this.reach(link ^ 1)) return false;
      } else if (domains.min(variable[link]) === value[link]) {
        if (!this.skip(link)) return false;
      } else if (domains.max(variable[link]) === value[link] && !this.skip(link ^ 1)) return false;
    }
    return true;
  }

  private reach(link: number): boolean {
    return this.domains.setMin(this.variable[link], this.value[link], Source.Value, 4 * link + Rule.Reach);
  }

  private skip(link: number): boolean {
    const { domains, value, higher, literal } = this;
    let bound = value[link] + 1;
    for (let at = higher[link]; value[at] === bound && domains.isFalse(literal[at >> 1]); at = higher[at]) bound++;
    return domains.setMin(this.variable[link], bound, Source.Value, 4 * link + Rule.Skip);
  }

  private allocate(x: Var, value: number): number {
    const link = this.count;
    this.count += 2;
    if (this.count > this.value.length) {
      this.variable = grown(this.variable, this.count);
      this.value = grown(this.value, this.count);
      this.higher = grown(this.higher, this.count);
      this.literal = grown(this.literal, this.value.length >> 1);
      this.sibling = grown(this.sibling, this.value.length >> 1);
    }
    this.variable[link] = x;
    this.variable[link ^ 1] = neg(x);
    this.value[link] = value;
    this.value[link ^ 1] = 0 - value;
    return link;
  }
}
