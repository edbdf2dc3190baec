import { Analysis } from '../core/analysis.js';
import { type Engine, Propagation } from '../core/engine.js';
import { Source } from '../core/types.js';
import { Activity } from './activity.js';
import type { Brancher } from './brancher.js';
import { Guide } from './guide.js';
import type { Problem } from './problem.js';
import type { Tuning } from './tuning.js';

export const enum Outcome {
  /** The brancher has nothing left to decide. */
  Solved,
  /** There is no solution within the base level. */
  Exhausted,
  OutOfConflicts,
  Paused,
}

/** Work between two pauses: a few milliseconds. */
export const SLICE = 300_000;

/** Conflict-driven search: decide, propagate, and on a conflict learn a clause and jump back. */
export class TreeSearch {
  readonly engine: Engine;
  readonly activity: Activity;
  readonly guide: Guide;
  readonly analysis: Analysis;
  /** Levels up to this one are taken as given, so what is learned holds only within them. */
  baseLevel = 0;
  conflicts = 0;
  decisions = 0;
  restarts = 0;
  peakDepth = 0;
  /** Hears of each clause in `analysis` as it is learned. */
  onLearned: (() => void) | undefined;
  private clauseLimit: number;
  private pauseAt = 0;

  constructor(
    problem: Problem,
    private readonly tuning: Tuning,
  ) {
    this.engine = problem.engine;
    this.activity = new Activity(this.engine.domains);
    this.guide = new Guide(problem);
    this.analysis = new Analysis(this.engine, this.activity);
    this.clauseLimit = tuning.firstClauseLimit;
  }

  /** Searches on from the current state, which is at a fixpoint again unless the outcome is `Exhausted`. */
  *dive(brancher: Brancher, maxConflicts: number): Generator<void, Outcome> {
    const lastConflict = this.conflicts + maxConflicts;
    for (;;) {
      const outcome = this.run(brancher, lastConflict);
      if (outcome !== Outcome.Paused) return outcome;
      this.pauseAt = this.engine.work + SLICE;
      yield;
    }
  }

  /** Propagates without deciding anything. False if the base level fails. */
  *settle(): Generator<void, boolean> {
    return (yield* this.dive({ decide: () => false }, Infinity)) === Outcome.Solved;
  }

  /** Decides until the first conflict, and learns nothing from that. True if there was none. */
  *descend(brancher: Brancher): Generator<void, boolean> {
    const { baseLevel } = this;
    this.baseLevel = Infinity;
    const outcome = yield* this.dive(brancher, Infinity);
    this.baseLevel = baseLevel;
    return outcome === Outcome.Solved;
  }

  restart(): void {
    this.restarts++;
    this.backtrack(this.baseLevel);
  }

  forgetLearned(keep: number): void {
    this.engine.clauses.reduce(keep);
    this.activity.dropRecycled();
  }

  private run(brancher: Brancher, lastConflict: number): Outcome {
    const { engine } = this;
    for (;;) {
      if (engine.work > this.pauseAt) return Outcome.Paused;
      const state = engine.propagate(this.pauseAt);
      if (state === Propagation.Paused) return Outcome.Paused;
      if (state === Propagation.Conflict) {
        if (!this.learn()) return Outcome.Exhausted;
        continue;
      }
      if (this.conflicts >= lastConflict) return Outcome.OutOfConflicts;
      if (engine.clauses.learnedCount >= this.clauseLimit) this.reduceClauses();
      if (!brancher.decide()) return Outcome.Solved;
      this.decisions++;
      if (engine.level > this.peakDepth) this.peakDepth = engine.level;
    }
  }

  private learn(): boolean {
    const { analysis } = this;
    const { clauses, domains } = this.engine;
    clauses.clock = ++this.conflicts;
    if (!analysis.learn(this.baseLevel)) return false;
    this.activity.decay();
    this.backtrack(analysis.backjumpLevel);
    if (analysis.size === 1) domains.setTrue(analysis.clause[0], Source.Decision, 0);
    else domains.setTrue(analysis.clause[0], Source.Clause, clauses.add(analysis.clause, analysis.size, analysis.glue));
    this.onLearned?.();
    return true;
  }

  private backtrack(level: number): void {
    this.guide.remember(level);
    this.engine.backtrack(level);
  }

  private reduceClauses(): void {
    const { tuning } = this;
    this.forgetLearned(this.clauseLimit >> 1);
    this.clauseLimit = Math.min(tuning.lastClauseLimit, this.clauseLimit + tuning.clauseLimitStep);
    // Clauses that explain an event cannot go, however many they are.
    this.clauseLimit = Math.max(this.clauseLimit, this.engine.clauses.learnedCount + tuning.clauseLimitStep);
  }
}
