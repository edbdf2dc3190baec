import { Agenda, NONE } from './agenda.js';
import { Clauses, PERMANENT } from './clauses.js';
import { Cycles } from './cycles.js';
import { Domains } from './domains.js';
import { Equalities } from './equalities.js';
import type { Explanation } from './explanation.js';
import { IntLists } from './int-lists.js';
import { type Precedence, Precedences } from './precedences.js';
import { Cost, type Propagator } from './propagator.js';
import { inTopologicalOrder } from './topological.js';
import { FALSE, type Lit, neg, not, Source, TRUE, type Var, ZERO } from './types.js';
import { ValueLinks } from './value-links.js';

const SHORT_CLAUSE = 8;
/** A queue that has served this many events, and one for each variable, without running empty is cut short by a sweep. */
const LONG_STREAK = 20_000;

export const enum Propagation {
  Fixpoint,
  Conflict,
  /** Out of work; another call carries on. */
  Paused,
}

/**
 * Variables, constraints and propagation. Four kinds of reasoner share the trail, cheapest first: clauses, value links,
 * the precedence graph, and propagators. Constraints are posted at the root; one that cannot hold sets `infeasible`.
 */
export class Engine {
  readonly domains = new Domains();
  readonly clauses = new Clauses(this.domains);
  readonly valueLinks = new ValueLinks(this.domains, this);
  readonly precedences = new Precedences(this.domains);
  readonly cycles = new Cycles(this);
  readonly equalities = new Equalities(this);
  readonly propagators: Propagator[] = [];
  /** Called at restarts, at the root, to post implied constraints once they are needed. Each says when it is done. */
  readonly refiners = new Set<() => boolean>();
  /** What it means for an order literal's Boolean to be 1, so that search can tell its value from those of others. */
  readonly meanings = new Map<Var, Precedence>();
  infeasible = false;
  /** Work done outside the clauses and the precedence graph. */
  steps = 0;
  propagations = 0;

  private readonly agenda = new Agenda();
  /** For each variable, pairs of a propagator and its tag. */
  private readonly subscribers = new IntLists();
  private readonly constants = new Map<number, Var>([[0, ZERO]]);
  /** The first event that has not been propagated. */
  private head = 0;
  private streak = 0;

  /** A clock that is the same on every run. It ticks about 100 million times a second. */
  get work(): number {
    return this.steps + this.clauses.work + this.precedences.work;
  }

  get level(): number {
    return this.domains.trail.depth;
  }

  newVar(min: number, max: number): Var {
    if (min > max) {
      this.infeasible = true;
      return ZERO;
    }
    const x = this.domains.newVar(min, max);
    this.subscribers.reserve(this.domains.count);
    this.valueLinks.reserve(this.domains.count);
    this.precedences.reserve(this.domains.count);
    return x;
  }

  newBool(): Lit {
    return this.domains.atLeast(this.newVar(0, 1), 1);
  }

  constant(value: number): Var {
    let x = this.constants.get(value);
    if (x === undefined) this.constants.set(value, (x = this.newVar(value, value)));
    return x;
  }

  requireMin(x: Var, bound: number): void {
    if (!this.assumeMin(x, bound)) this.infeasible = true;
  }

  requireMax(x: Var, bound: number): void {
    this.requireMin(neg(x), 0 - bound);
  }

  /** Above the root, every literal must be undecided. */
  addClause(literals: readonly Lit[], glue = PERMANENT): void {
    const { domains } = this;
    const { variable, bound } = domains.literals;
    if (this.isPlain(literals)) return void this.clauses.add(literals, literals.length, glue);
    const open: Lit[] = [];
    for (const literal of literals) {
      if (domains.isTrue(literal)) return;
      if (!domains.isFalse(literal)) open.push(literal);
    }
    // Of two bounds on the same side of a variable, only the weaker counts.
    if (!this.isPlain(open)) open.sort((a, b) => variable[a] - variable[b] || bound[a] - bound[b]);
    let size = 0;
    for (const literal of open) {
      const previous = size > 0 ? open[size - 1] : FALSE;
      if (variable[literal] === neg(variable[previous]) && bound[literal] <= bound[not(previous)]) return;
      if (variable[literal] !== variable[previous]) open[size++] = literal;
    }
    if (size >= 2) this.clauses.add(open, size, glue);
    else if (!domains.setTrue(size === 1 ? open[0] : FALSE, Source.Decision, 0)) this.infeasible = true;
  }

  /** Posts `condition -> from + gap + weight <= to`. */
  addPrecedence(from: Var, weight: number, to: Var, condition = TRUE, gap = ZERO): void {
    const { domains } = this;
    if (domains.isFalse(condition) || domains.max(from) + domains.max(gap) + weight <= domains.min(to)) return;
    if (gap !== ZERO && domains.isFixed(gap)) return this.addPrecedence(from, weight + domains.min(gap), to, condition);
    if (from === to) return this.addClause([not(condition), domains.atMost(gap, 0 - weight)]);
    if (!this.precedences.add(from, weight, to, condition, gap)) this.infeasible = true;
  }

  register(propagator: Propagator, cost: Cost): number {
    const id = this.propagators.push(propagator) - 1;
    this.agenda.register(id, cost);
    this.agenda.push(id);
    return id;
  }

  subscribe(x: Var, id: number, tag: number): void {
    this.domains.isFollowed[x] = 1;
    this.subscribers.pushPair(x, id, tag);
  }

  /** Queues a propagator that has news other than a bound. */
  wake(id: number): void {
    this.agenda.push(id);
  }

  unsubscribe(x: Var, id: number): void {
    this.subscribers.removePairs(x, id);
  }

  /** Roughly, the number of constraints on `x`. */
  degree(x: Var): number {
    const oneSide = (side: Var): number => this.subscribers.size(side) / 2 + this.precedences.degree(side);
    return oneSide(x) + oneSide(neg(x));
  }

  /** The lower bound of `x` as far as subscribers have been told of it. */
  propagatedMin(x: Var): number {
    return this.domains.minBefore(x, this.head);
  }

  /** Opens a level with `x >= bound`, which must be possible. Propagation must be at its fixpoint. */
  decide(x: Var, bound: number): void {
    this.domains.trail.openLevel();
    this.cycles.reset();
    this.assumeMin(x, bound);
  }

  decideLiteral(literal: Lit): void {
    this.decide(this.domains.literals.variable[literal], this.domains.literals.bound[literal]);
  }

  /** Takes `x >= bound` as given on this level, which conflict analysis must not look into. False if it cannot be. */
  assumeMin(x: Var, bound: number): boolean {
    return this.domains.setMin(x, bound, Source.Decision, 0);
  }

  assume(literal: Lit): boolean {
    return this.domains.setTrue(literal, Source.Decision, 0);
  }

  assumeValue(x: Var, value: number): boolean {
    return this.assumeMin(x, value) && this.assumeMin(neg(x), 0 - value);
  }

  backtrack(level: number): void {
    if (level >= this.level) return;
    this.domains.backtrack(level);
    this.head = this.valueLinks.head = this.domains.trail.size;
    this.streak = 0;
    this.cycles.reset();
    this.agenda.clear();
  }

  /** Propagators dearer than `maxCost` stay queued. */
  propagate(workLimit = Infinity, maxCost = Cost.High): Propagation {
    if (this.infeasible) return Propagation.Conflict;
    const result = this.runReasoners(workLimit, maxCost);
    if (result === Propagation.Conflict && this.level === 0) this.infeasible = true;
    return result;
  }

  /** Runs the clauses and the value links alone. False on a conflict. */
  propagateLiterals(): boolean {
    const { clauses, valueLinks } = this;
    while (clauses.propagate()) {
      if (!valueLinks.isBehind) return true;
      if (!valueLinks.propagate()) break;
    }
    return false;
  }

  /** Adds to `why` the premises from which `source` inferred `x >= bound`. */
  explain(x: Var, bound: number, source: number, cause: number, why: Explanation): void {
    if (source === Source.Clause) this.clauses.explain(cause, x, why);
    else if (source === Source.Value) this.valueLinks.explain(cause, bound, why);
    else if (source === Source.Precedence) this.precedences.explain(cause, bound, why);
    else if (source === Source.Cycle) this.cycles.explain(why);
    else if (source !== Source.Fact) this.propagators[source].explain(cause, bound, why);
  }

  /** Adds to `why` premises that imply `bound`, which is at most what the event achieved. */
  explainEvent(event: number, bound: number, why: Explanation): void {
    const { trail } = this.domains;
    why.moment = event;
    this.explain(trail.variable[event], bound, trail.source[event], trail.cause[event], why);
  }

  /** Adds to `why` bounds that hold now but cannot hold together. */
  explainConflict(why: Explanation): void {
    const { variable, source, cause } = this.domains.conflict;
    why.moment = this.domains.trail.size;
    this.explain(variable, why.addMax(variable) + 1, source, cause, why);
  }

  /** Whether a clause is short, and needs no simplifying. Most are, and finding that out is far cheaper than sorting. */
  private isPlain(literals: readonly Lit[]): boolean {
    const { variable, truth } = this.domains.literals;
    if (literals.length < 2 || literals.length > SHORT_CLAUSE) return false;
    for (let i = 0; i < literals.length; i++) {
      if (truth[literals[i]] === 1 || truth[literals[i] ^ 1] === 1) return false;
      for (let j = 0; j < i; j++) if (variable[literals[i]] >> 1 === variable[literals[j]] >> 1) return false;
    }
    return true;
  }

  private runReasoners(workLimit: number, maxCost: Cost): Propagation {
    const { domains, valueLinks, precedences } = this;
    const { trail, literals } = domains;
    for (let turn = 1; ; turn++) {
      if ((turn & 15) === 0 && this.work > workLimit) return Propagation.Paused;
      if ((literals.freshCount > 0 || valueLinks.isBehind) && !this.propagateLiterals()) return Propagation.Conflict;
      const event = this.nextFollowedEvent();
      if (event < trail.size) {
        this.head++;
        const x = trail.variable[event];
        this.wakeSubscribers(x, event);
        if (domains.latest[x] === event && !precedences.propagate(x)) return Propagation.Conflict;
        if (++this.streak > LONG_STREAK + domains.count / 2 && !this.sweep()) return Propagation.Conflict;
        continue;
      }
      this.streak = 0;
      if (trail.depth === 0) {
        domains.forgetRootEvents();
        this.head = valueLinks.head = 0;
      }
      const id = this.agenda.pop(maxCost);
      if (id === NONE) return Propagation.Fixpoint;
      this.propagations++;
      this.steps += 8;
      if (!this.propagators[id].propagate() || !this.cycles.check()) return Propagation.Conflict;
    }
  }

  /** Passes all pending rises down the precedence graph at once. False on a conflict. */
  private sweep(): boolean {
    const { precedences } = this;
    const { variable, size } = this.domains.trail;
    const order = inTopologicalOrder(precedences, variable.subarray(this.head, size) as Iterable<Var>);
    this.streak = 0;
    this.steps += 20 * order.length;
    return order.every((x) => precedences.propagate(x));
  }

  private nextFollowedEvent(): number {
    const { isFollowed, trail } = this.domains;
    const { variable, size } = trail;
    let event = this.head;
    while (event < size && isFollowed[variable[event]] === 0) event++;
    this.steps += 5 * (event - this.head);
    return (this.head = event);
  }

  private wakeSubscribers(x: Var, event: number): void {
    const { items, start, end } = this.subscribers;
    const { before, after } = this.domains.trail;
    this.steps += 6 + end[x] - start[x];
    for (let at = start[x]; at < end[x]; at += 2) {
      const id = items[at];
      const tag = items[at + 1];
      if (tag < 0 || this.propagators[id].notify(tag, after[event] - before[event])) this.agenda.push(id);
    }
  }
}
