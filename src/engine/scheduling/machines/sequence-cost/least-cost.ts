import { indices, resort } from '../../../core/arrays.js';
import type { Domains } from '../../../core/domains.js';
import type { Engine } from '../../../core/engine.js';
import type { Explanation } from '../../../core/explanation.js';
import { Cost, Propagator } from '../../../core/propagator.js';
import { neg, not, type Var } from '../../../core/types.js';
import type { Interval } from '../../model/task.js';
import { Changeovers } from '../changeovers.js';
import type { Families } from '../families.js';

const enum Rule {
  Changeovers,
  Links,
}

/**
 * Bounds the cost of a sequence from below without a literal for each pair; negated costs give the other side.
 * Each family has to be visited, and where the starts settle that one task follows another, that link counts.
 */
export class LeastCost extends Propagator {
  /** By family, the least cost of a link from one of its tasks. Changeovers count what they cost beyond that. */
  private readonly cheapest: Float64Array;
  private readonly changeovers: Changeovers;
  private readonly est: Float64Array;
  private readonly byEst: Int32Array;
  /** The `count` tasks that are not absent, by earliest start and position. At a cut, all so far precede the rest. */
  private readonly order: Int32Array;
  private readonly isCut: Uint8Array;
  private count = 0;
  private readonly total: Var;

  constructor(
    engine: Engine,
    private readonly tasks: readonly Interval[],
    private readonly families: Families,
    total: Var,
    private readonly sign: 1 | -1,
  ) {
    super(engine, Cost.Medium);
    this.total = sign > 0 ? total : neg(total);
    this.cheapest = families.leastOver((from, to) => sign * families.entry(from, to));
    this.changeovers = new Changeovers(
      families.count,
      (from, to) => sign * families.entry(from, to) - this.cheapest[from],
      (last) => this.cheapest[last],
    );
    this.est = new Float64Array(tasks.length);
    [this.byEst, this.order] = [indices(tasks.length), new Int32Array(tasks.length)];
    this.isCut = new Uint8Array(tasks.length + 1);
    for (const { presence, start } of tasks) {
      this.watchLiteral(presence);
      this.watchBounds(start);
    }
  }

  propagate(): boolean {
    this.findCuts(this.domains);
    this.spend(20 * this.tasks.length);
    return (
      this.setMin(this.total, this.costOfChangeovers(), Rule.Changeovers) &&
      this.setMin(this.total, this.costOfLinks(), Rule.Links)
    );
  }

  explain(rule: Rule, _bound: number, why: Explanation): void {
    const { tasks, order, isCut, est } = this;
    for (const { presence } of tasks) {
      if (why.wasTrue(presence)) why.add(presence);
      else if (why.wasFalse(presence)) why.add(not(presence));
    }
    if (rule === Rule.Changeovers) return;
    this.findCuts(why);
    // Each task stays between the first tasks of its own stretch and of the next.
    for (let first = 0, end = 1; first < this.count; first = end++) {
      while (isCut[end] === 0) end++;
      for (const task of order.subarray(first, end)) {
        if (first > 0) why.addAtLeast(tasks[task].start, est[order[first]] + Number(task < order[first]));
        if (end < this.count) why.addAtMost(tasks[task].start, est[order[end]] - Number(task > order[end]));
      }
    }
  }

  private findCuts(bounds: Domains | Explanation): void {
    const { tasks, est, byEst, order, isCut } = this;
    const { variable, bound } = this.domains.literals;
    for (let i = 0; i < tasks.length; i++) est[i] = bounds.min(tasks[i].start);
    resort(byEst, est, tasks.length);
    this.count = 0;
    for (const task of byEst) {
      const absence = not(tasks[task].presence);
      if (bounds.min(variable[absence]) < bound[absence]) order[this.count++] = task;
    }
    for (let first = 0, end = 1; first < this.count; first = end++) {
      while (end < this.count && est[order[end]] === est[order[first]]) end++;
      if (end > first + 1) order.subarray(first, end).sort();
    }
    let [latest, last] = [-Infinity, -1];
    for (let at = 0; at < this.count; at++) {
      const task = order[at];
      const lst = bounds.max(tasks[task].start);
      isCut[at] = Number(latest < est[task] || (latest === est[task] && last < task));
      if (lst > latest || (lst === latest && task > last)) [latest, last] = [lst, task];
    }
    isCut[this.count] = 1;
  }

  private costOfChangeovers(): number {
    const { cheapest, changeovers } = this;
    let [cost, isEmpty] = [0, true];
    changeovers.clear();
    for (let at = 0; at < this.count; at++) {
      const family = this.families.of[this.order[at]];
      if (this.isPresent(at)) {
        cost += cheapest[family];
        changeovers.add(family);
        isEmpty = false;
      } else {
        cost += Math.min(0, cheapest[family]);
      }
    }
    return isEmpty ? cost : cost + changeovers.least;
  }

  private costOfLinks(): number {
    const { families, order, isCut, count } = this;
    // One present task has no link, and it may be any of those in the last stretch that has one.
    let [cost, spared, isLastStretch, hasSeenPresent] = [0, 0, true, false];
    for (let at = count - 1; at >= 0; at--) {
      const cheapest = this.cheapest[families.of[order[at]]];
      const isAlone = isCut[at] === 1 && isCut[at + 1] === 1;
      if (isCut[at + 1] === 1 && hasSeenPresent) isLastStretch = false;
      hasSeenPresent ||= this.isPresent(at);
      if (isAlone && at === count - 1) continue;
      if (!this.isPresent(at)) {
        cost += Math.min(0, cheapest);
      } else if (isAlone && isCut[at + 2] === 1 && this.isPresent(at + 1)) {
        cost += this.sign * families.between(order[at], order[at + 1]);
      } else {
        cost += cheapest;
        if (isLastStretch) spared = Math.max(spared, cheapest);
      }
    }
    return cost - spared;
  }

  private isPresent(at: number): boolean {
    return this.domains.isTrue(this.tasks[this.order[at]].presence);
  }
}
