import { Trial } from '../core/trial.js';
import { neg, NO_EVENT, type Var } from '../core/types.js';
import { Allowance } from './allowance.js';
import type { Strategy } from './portfolio.js';
import type { Searcher } from './searcher.js';
import { SLICE } from './tree-search.js';

const PROBE_WORK = 200_000;
/** Probing goes on for as long as each so much work tightens some bound. */
const WORK_PER_FIND = 200_000;
const FIRST_CREDIT = 3_000_000;
/** It is worth most when it is done early, but a first solution is worth more. */
const HASTE = 3;

/** Tries both values of each Boolean at the root. One that fails is ruled out, and what follows from both holds. */
export class Probing implements Strategy {
  private readonly trial: Trial;
  private readonly allowance: Allowance;
  private next = 0;
  private credit = FIRST_CREDIT;

  constructor(private readonly searcher: Searcher) {
    this.trial = new Trial(searcher.problem.engine, PROBE_WORK);
    this.allowance = new Allowance(searcher.problem.engine);
  }

  *turn(work: number): Generator<void, boolean> {
    const { searcher, allowance } = this;
    const { engine, size } = searcher.problem;
    const { domains } = engine;
    if (engine.work < searcher.tuning.headStart) return true;
    for (
      allowance.grant((searcher.board.best ? HASTE : 1) * work);
      yield* searcher.restart({ refining: false });
      yield
    ) {
      if (this.next >= size || this.credit < 0) return false;
      if (!allowance.remains()) return true;
      const before = engine.work;
      let hasFound = false;
      for (; this.next < size && engine.work < before + SLICE && !hasFound; this.next += 2) {
        const x = this.next as Var;
        if (domains.max(x) - domains.min(x) === 1) hasFound = this.probe(x);
      }
      this.credit += (hasFound ? WORK_PER_FIND : 0) - (engine.work - before);
    }
    return false;
  }

  /** Whether it tightens any bounds. They are left to be propagated. */
  private probe(x: Var): boolean {
    const { engine } = this.searcher.problem;
    const { domains } = engine;
    const { trail } = domains;
    if (!this.trial.atLeast(x, domains.max(x))) return this.require(neg(x));
    const [raised, bounds] = [trail.variable.slice(0, trail.size), trail.after.slice(0, trail.size)];
    engine.backtrack(0);
    if (!this.trial.atMost(x, domains.min(x))) return this.require(x);
    const common: [Var, number][] = [];
    for (let i = 0; i < raised.length; i++) {
      const y = raised[i] as Var;
      if (domains.latest[y] !== NO_EVENT) common.push([y, Math.min(bounds[i], domains.min(y))]);
    }
    engine.steps += 5 * (raised.length + trail.size);
    engine.backtrack(0);
    for (const [y, bound] of common) engine.requireMin(y, bound);
    return common.length > 0;
  }

  private require(x: Var): true {
    const { engine } = this.searcher.problem;
    engine.requireMin(x, engine.domains.max(x));
    return true;
  }
}
