import { grown, int32s } from './arrays.js';
import type { Domains } from './domains.js';
import type { Explanation } from './explanation.js';
import { IntLists } from './int-lists.js';
import { type Lit, not, Source, type Var } from './types.js';

const enum Field {
  Size,
  /** For a learned clause, the number of decision levels among its literals (LBD). */
  Glue,
  /** The conflict in which it last took part. */
  LastUse,
  Literals,
}

/** The glue of a clause that is never deleted. */
export const PERMANENT = 0;
const DELETED = -1;
/** Learned clauses with no more glue than this outlive the others. */
const CORE_GLUE = 2;

/**
 * Clauses of two or more literals, one after another in an arena; a clause is known by its offset.
 * Each watches its first two literals. A watch is a pair: the clause, complemented if it is binary, and another of its
 * literals, whose truth saves the visit.
 */
export class Clauses {
  learnedCount = 0;
  /** Counts conflicts, to tell which clauses have been of use lately. */
  clock = 0;
  work = 0;
  private arena = int32s<Lit>(1024);
  private used = 0;
  /** Where the last permanent clause ends. */
  private permanentEnd = 0;
  /** For each literal, the watches to visit when it becomes false. */
  private readonly watches = new IntLists();

  constructor(private readonly domains: Domains) {}

  /** No two literals may bound the same side of a variable, and the first two must be the last to be false. */
  add(literals: ArrayLike<Lit>, size: number, glue: number): number {
    const clause = this.used;
    this.used += Field.Literals + size;
    const arena: Int32Array = (this.arena = grown(this.arena, this.used));
    arena[clause + Field.Size] = size;
    arena[clause + Field.Glue] = glue;
    arena[clause + Field.LastUse] = this.clock;
    for (let i = 0; i < size; i++) arena[clause + Field.Literals + i] = literals[i];
    if (glue === PERMANENT) this.permanentEnd = this.used;
    else this.learnedCount++;
    this.watches.reserve(this.domains.literals.count);
    this.watch(clause);
    return clause;
  }

  /** Unit propagation of every literal that has become true. False on a conflict. */
  propagate(): boolean {
    const { literals } = this.domains;
    const { watches } = this;
    watches.reserve(literals.count);
    for (let next = 0; next < literals.freshCount; next++) {
      const falsified = not(literals.fresh[next]);
      if (watches.start[falsified] !== watches.end[falsified] && !this.visitWatches(falsified)) return false;
    }
    literals.freshCount = 0;
    return true;
  }

  explain(clause: number, implied: Var, why: Explanation): void {
    const { arena } = this;
    const { variable, bound } = this.domains.literals;
    for (let at = clause + Field.Literals, end = this.after(clause); at < end; at++) {
      const literal = arena[at];
      if (variable[literal] !== implied) why.addAtLeast(variable[literal ^ 1], bound[literal ^ 1]);
    }
  }

  markUsed(clause: number): void {
    (this.arena as Int32Array)[clause + Field.LastUse] = this.clock;
  }

  /** Deletes all but the `keep` most promising learned clauses and those that explain an event. */
  reduce(keep: number): void {
    const arena: Int32Array = this.arena;
    const { trail } = this.domains;
    const reasons = new Set<number>();
    for (let event = 0; event < trail.size; event++) {
      if (trail.source[event] === Source.Clause) reasons.add(trail.cause[event]);
    }
    const learned: number[] = [];
    for (let clause = 0; clause < this.used; clause = this.after(clause)) {
      if (trail.depth === 0 && this.isSatisfied(clause) && !reasons.has(clause)) arena[clause + Field.Glue] = DELETED;
      else if (arena[clause + Field.Glue] !== PERMANENT) learned.push(clause);
    }
    if (keep > 0) learned.sort((a, b) => this.staleness(a) - this.staleness(b));
    this.learnedCount = learned.length;
    for (const clause of learned.slice(keep)) {
      if (reasons.has(clause)) continue;
      arena[clause + Field.Glue] = DELETED;
      this.learnedCount--;
    }
    this.compact(reasons);
  }

  /** Deletes all learned clauses, at a cost in their number. They must be the latest clauses, and explain no event. */
  dropLearned(): void {
    const { watches } = this;
    const watched = new Set<Lit>();
    for (let clause = this.permanentEnd; clause < this.used; clause = this.after(clause)) {
      watched.add(this.arena[clause + Field.Literals]).add(this.arena[clause + Field.Literals + 1]);
    }
    for (const literal of watched) {
      const { items } = watches;
      let write = watches.start[literal];
      for (let read = write; read < watches.end[literal]; read += 2) {
        if (Math.max(items[read], ~items[read]) >= this.permanentEnd) continue;
        items[write++] = items[read];
        items[write++] = items[read + 1];
      }
      watches.end[literal] = write;
    }
    this.used = this.permanentEnd;
    this.learnedCount = 0;
  }

  private visitWatches(falsified: Lit): boolean {
    const { arena, watches, domains } = this;
    const { truth } = domains.literals;
    const end = watches.end[falsified];
    let { items } = watches;
    let read = watches.start[falsified];
    let write = read;
    let consistent = true;
    this.work += (end - read) >> 1;

    nextWatch: while (read < end) {
      const clause = items[read];
      let other = items[read + 1] as Lit;
      read += 2;
      if (truth[other] === 0 && consistent) {
        if (clause < 0) {
          consistent = domains.setTrue(other, Source.Clause, ~clause);
        } else {
          const first = clause + Field.Literals;
          other = (arena[first] ^ arena[first + 1] ^ falsified) as Lit;
          if (truth[other] === 0) {
            this.work += 3;
            for (let at = first + 2, last = first + arena[clause + Field.Size]; at < last; at++) {
              const candidate = arena[at];
              if (truth[candidate ^ 1] === 1) continue;
              arena[first] = other;
              arena[first + 1] = candidate;
              arena[at] = falsified;
              watches.pushPair(candidate, clause, other);
              items = watches.items;
              continue nextWatch;
            }
            consistent = domains.setTrue(other, Source.Clause, clause);
          }
        }
      }
      items[write] = clause;
      items[write + 1] = other;
      write += 2;
    }
    watches.end[falsified] = write;
    return consistent;
  }

  private watch(clause: number): void {
    const first = this.arena[clause + Field.Literals];
    const second = this.arena[clause + Field.Literals + 1];
    const tag = this.arena[clause + Field.Size] === 2 ? ~clause : clause;
    this.watches.pushPair(first, tag, second);
    this.watches.pushPair(second, tag, first);
  }

  private after(clause: number): number {
    return clause + Field.Literals + this.arena[clause + Field.Size];
  }

  private isSatisfied(clause: number): boolean {
    for (let at = clause + Field.Literals, end = this.after(clause); at < end; at++) {
      if (this.domains.isTrue(this.arena[at])) return true;
    }
    return false;
  }

  private staleness(clause: number): number {
    const glue = this.arena[clause + Field.Glue];
    const age = this.clock - this.arena[clause + Field.LastUse] + 100;
    return glue <= CORE_GLUE ? age / 16 : age * glue;
  }

  /** Closes the gaps that deleted clauses left, and frees the literals that only they held. */
  private compact(reasons: ReadonlySet<number>): void {
    const { arena } = this;
    const { trail, literals } = this.domains;
    const needed = new Uint8Array(literals.count >> 1);
    const moved = new Map<number, number>();
    const end = this.used;
    this.used = this.permanentEnd = 0;
    this.watches.clear();
    for (let clause = 0, next; clause < end; clause = next) {
      next = this.after(clause);
      if (arena[clause + Field.Glue] === DELETED) continue;
      if (reasons.has(clause)) moved.set(clause, this.used);
      for (let at = clause + Field.Literals; at < next; at++) needed[arena[at] >> 1] = 1;
      if (clause !== this.used) arena.copyWithin(this.used, clause, next);
      this.watch(this.used);
      if (arena[this.used + Field.Glue] === PERMANENT) this.permanentEnd = this.used + next - clause;
      this.used += next - clause;
    }
    for (let event = 0; event < trail.size; event++) {
      if (trail.source[event] === Source.Clause) trail.cause[event] = moved.get(trail.cause[event]) as number;
    }
    for (let i = 0; i < literals.freshCount; i++) needed[literals.fresh[i] >> 1] = 1;
    literals.sweep(needed);
    this.work += end >> 1;
  }
}
