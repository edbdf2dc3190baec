import { grown, int32s } from './arrays.js';
import type { Engine } from './engine.js';
import { Explanation } from './explanation.js';
import { type Lit, NO_EVENT, not, Source, type Var } from './types.js';

const enum Mark {
  None,
  /** In the nogood, or still to be resolved. */
  Needed,
  /** Follows from the nogood's bounds, up to the bound in `needed`. */
  Implied,
  NotImplied,
}

const MAX_MINIMISATION_DEPTH = 30;
/** A bound that crept towards a conflict would otherwise get a literal for each of its steps. */
const MAX_BUMPS = 2_000;

/** Hears of each bound that took part in a conflict. */
export interface ConflictListener {
  bump(x: Var, bound: number): void;
}

/**
 * Turns a conflict into a clause, by resolution up to the first unique implication point.
 * It works on events, each with the weakest bound that the conflict needs of it, and only the bounds that stay in the
 * clause are given literals.
 */
export class Analysis {
  /** The learned clause: first the literal that it asserts, then one from the level to go back to. */
  clause = int32s<Lit>(64);
  size = 0;
  glue = 0;
  backjumpLevel = 0;
  conflictLevel = 0;

  private readonly why: Explanation;
  private marks = new Uint8Array(256);
  private needed = new Float64Array(256);
  private marked = new Int32Array(256);
  private markedCount = 0;
  /** The events of the nogood, other than the implication point. */
  private nogood = new Int32Array(256);
  private nogoodSize = 0;
  /** For each variable, one more than its event in the nogood. */
  private eventInNogood = new Int32Array(64);
  private levelInNogood = new Uint8Array(64);
  /** Events before this one are facts. */
  private firstEvent = 0;
  private implicationPoint = 0;

  constructor(
    private readonly engine: Engine,
    private readonly listener: ConflictListener,
  ) {
    this.why = new Explanation(engine.domains);
  }

  /** Learns from the current conflict, taking levels up to `baseLevel` as given. False if it follows from those. */
  learn(baseLevel: number): boolean {
    const { engine, why } = this;
    const { trail, conflict } = engine.domains;
    if (engine.level <= baseLevel) return false;
    this.prepare(trail.startOf(baseLevel + 1));
    engine.explainConflict(why);
    if (conflict.source === Source.Clause) engine.clauses.markUsed(conflict.cause);
    this.markPremises();
    if (this.markedCount === 0) return false;

    this.resolve();
    this.keepStrongestBounds();
    this.minimise();
    this.buildClause(baseLevel);
    for (let i = 0; i < this.markedCount; i++) this.marks[this.marked[i]] = Mark.None;
    engine.steps += 20 * this.markedCount;
    return true;
  }

  private prepare(firstEvent: number): void {
    const { trail, count } = this.engine.domains;
    this.firstEvent = this.why.givenBefore = firstEvent;
    this.markedCount = this.nogoodSize = this.why.size = 0;
    this.marks = grown(this.marks, trail.size);
    this.needed = grown(this.needed, trail.size);
    this.marked = grown(this.marked, trail.size);
    this.nogood = grown(this.nogood, trail.size);
    this.eventInNogood = grown(this.eventInNogood, count);
    this.levelInNogood = grown(this.levelInNogood, trail.depth + 1);
  }

  private mark(event: number, mark: Mark, bound: number): void {
    if (this.marks[event] === Mark.None) this.marked[this.markedCount++] = event;
    this.marks[event] = mark;
    this.needed[event] = bound;
  }

  private markPremises(): void {
    const { why, marks, needed } = this;
    const { domains } = this.engine;
    for (let i = 0; i < why.size; i++) {
      const bound = why.bound[i];
      const event = domains.eventOf(why.variable[i], bound, this.firstEvent);
      if (event === NO_EVENT || domains.trail.source[event] === Source.Fact) continue;
      if (marks[event] === Mark.None || needed[event] < bound) this.mark(event, Mark.Needed, bound);
    }
    this.engine.steps += 4 * why.size;
    why.size = 0;
  }

  /** Replaces the latest event by its premises until it is alone on its level. */
  private resolve(): void {
    const { engine, marks, marked, needed } = this;
    const { trail } = engine.domains;
    let event = 0;
    for (let i = 0; i < this.markedCount; i++) event = Math.max(event, marked[i]);
    const levelStart = trail.startOf((this.conflictLevel = trail.level[event]));

    for (let open = 0, sorted = 0; ; event--) {
      for (; sorted < this.markedCount; sorted++) {
        if (marked[sorted] >= levelStart) open++;
        else this.nogood[this.nogoodSize++] = marked[sorted];
      }
      while (marks[event] === Mark.None) event--;
      // Undoing as it goes keeps each variable's past one step away, however long its history.
      engine.domains.undoTo(event + 1);
      if (--open === 0) break;
      if (trail.source[event] === Source.Clause) engine.clauses.markUsed(trail.cause[event]);
      engine.explainEvent(event, needed[event], this.why);
      this.markPremises();
    }
    this.implicationPoint = event;
    for (let i = 0; i < Math.min(this.markedCount, MAX_BUMPS); i++)
      this.listener.bump(trail.variable[marked[i]], needed[marked[i]]);
  }

  /** Sorts the nogood by time, and drops each bound that a later one on the same variable implies. */
  private keepStrongestBounds(): void {
    const { nogood, eventInNogood } = this;
    const { variable, level } = this.engine.domains.trail;
    nogood.subarray(0, this.nogoodSize).sort();
    for (let i = 0; i < this.nogoodSize; i++) eventInNogood[variable[nogood[i]]] = nogood[i] + 1;
    eventInNogood[variable[this.implicationPoint]] = this.implicationPoint + 1;
    let kept = 0;
    for (let i = 0; i < this.nogoodSize; i++) {
      const event = nogood[i];
      if (eventInNogood[variable[event]] !== event + 1) {
        this.marks[event] = Mark.Implied;
        this.needed[event] = -Infinity;
        continue;
      }
      this.levelInNogood[level[event]] = 1;
      nogood[kept++] = event;
    }
    this.nogoodSize = kept;
  }

  /** Drops the bounds that follow from earlier ones. */
  private minimise(): void {
    const { nogood } = this;
    const { variable, level } = this.engine.domains.trail;
    for (let i = 0; i < this.nogoodSize; i++) {
      const event = nogood[i];
      if (this.premisesFollow(event, this.needed[event], event, 0)) nogood[i] = ~event;
    }
    let kept = 0;
    for (let i = 0; i < this.nogoodSize; i++) {
      const event = nogood[i] < 0 ? ~nogood[i] : nogood[i];
      this.eventInNogood[variable[event]] = 0;
      this.levelInNogood[level[event]] = 0;
      if (nogood[i] >= 0) nogood[kept++] = event;
    }
    this.eventInNogood[variable[this.implicationPoint]] = 0;
    this.nogoodSize = kept;
  }

  private premisesFollow(event: number, bound: number, candidate: number, depth: number): boolean {
    const { why, engine } = this;
    if (engine.domains.trail.source[event] === Source.Decision || depth > MAX_MINIMISATION_DEPTH) return false;
    const first = why.size;
    engine.explainEvent(event, bound, why);
    const end = why.size;
    engine.steps += 2 * (end - first);
    let at = first;
    while (at < end && this.follows(why.variable[at], why.bound[at], candidate, depth)) at++;
    why.size = first;
    return at === end;
  }

  /**
   * Whether `x >= bound` follows from the nogood. Only its events before the candidate for removal, and the
   * implication point, may be used: that keeps two bounds from each being dropped for the sake of the other.
   */
  private follows(x: Var, bound: number, candidate: number, depth: number): boolean {
    const { domains } = this.engine;
    const { marks, needed } = this;
    const event = domains.eventOf(x, bound, this.firstEvent);
    if (event === NO_EVENT) return true;
    const own = this.eventInNogood[x] - 1;
    if (own >= 0 && needed[own] >= bound && (own < candidate || own === this.implicationPoint)) return true;
    if (marks[event] === Mark.Implied && needed[event] >= bound) return true;
    if (marks[event] === Mark.NotImplied || marks[event] === Mark.Needed) return false;
    if (this.levelInNogood[domains.trail.level[event]] === 0) return false;
    const follows = this.premisesFollow(event, bound, candidate, depth + 1);
    this.mark(event, follows ? Mark.Implied : Mark.NotImplied, bound);
    return follows;
  }

  private buildClause(baseLevel: number): void {
    const { level } = this.engine.domains.trail;
    this.clause = grown(this.clause, this.nogoodSize + 1);
    this.clause[0] = this.refutation(this.implicationPoint);
    this.size = this.glue = 1;
    this.backjumpLevel = this.nogoodSize > 0 ? level[this.nogood[this.nogoodSize - 1]] : baseLevel;
    for (let i = this.nogoodSize - 1; i >= 0; i--) {
      if (i === 0 || level[this.nogood[i]] !== level[this.nogood[i - 1]]) this.glue++;
      this.clause[this.size++] = this.refutation(this.nogood[i]);
    }
  }

  private refutation(event: number): Lit {
    const { domains } = this.engine;
    return not(domains.transientLiteral(domains.trail.variable[event], this.needed[event]));
  }
}
