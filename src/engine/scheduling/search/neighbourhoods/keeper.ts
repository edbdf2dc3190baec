import { Propagation } from '../../../core/engine.js';
import { Cost } from '../../../core/propagator.js';
import { type Lit, neg, not, type Var } from '../../../core/types.js';
import type { Guide } from '../../../search/guide.js';
import type { Assignment } from '../../../search/problem.js';
import type { Jobs, Use } from '../../model/jobs.js';
import type { Choice, Pair } from '../../model/recover/pairs.js';
import type { ScheduledProblem } from '../../model/schedule.js';
import type { Layout } from './layout.js';
import { assumePartialOrder } from './partial-order.js';
import { isSequenced, Sequencer } from './sequencer.js';

/** What is kept of a job beside its mode and its heights. */
export const enum Kept {
  /** Its order among the other kept jobs, so that all can move up or make way. */
  Order,
  Time,
}

/** On a long sequence, a free task stays within this many places of its old time. */
const REACH = 20;

/** Assumes what a solution says of the jobs that are not free, and says which orders that leaves to decide. */
export class Keeper {
  readonly sequencer: Sequencer;
  /** The conditions of the modeller's pairs that are still open, as triples of a literal and two jobs. */
  private conditions = new Int32Array(0);
  /** By resource and time, the fixed tasks that those in view can meet. */
  private scenery: Use[][] = [];
  /** By resource, whether there are further fixed tasks before its scenery, and after it. */
  private readonly isWalled: [boolean, boolean][] = [];
  /** By resource and position. */
  private readonly jobAt: readonly Int32Array[];
  /** The pairs of the job that is being inserted, by its partner. */
  private readonly pairWith: (Pair | undefined)[];

  constructor(
    private readonly problem: ScheduledProblem,
    private readonly description: Jobs,
    private readonly pairs: readonly (readonly Pair[])[],
    private readonly guide: Guide,
  ) {
    const { schedule } = problem;
    this.sequencer = new Sequencer(schedule, guide);
    this.jobAt = schedule.resources.map(({ activities }) => new Int32Array(activities.length).fill(-1));
    description.jobs.forEach(({ uses }, job) =>
      uses.forEach(({ resource, position }) => (this.jobAt[resource][position] = job)),
    );
    this.pairWith = description.jobs.map(() => undefined);
  }

  /** Fixes all jobs but those of a region. False if that fails at once. */
  keepAllBut(inRegion: Uint8Array, all: Layout, solution: Assignment): boolean {
    return all.order.every((job) => inRegion[job] || this.keepShape(job, solution, Kept.Time, all));
  }

  /** Notes what the jobs in view can meet between two times, so that a neighbourhood need look at nothing else. */
  focus(inView: Uint8Array, from: number, to: number): void {
    const { engine, schedule } = this.problem;
    const { domains, precedences } = engine;
    const triples: number[] = [];
    const fixed = schedule.resources.map((): Use[] => []);
    for (const use of this.description.background) fixed[use.resource].push(use);
    this.description.jobs.forEach(({ uses }, job) => {
      if (!inView[job])
        return uses.forEach((use) => domains.isTrue(use.task.presence) && fixed[use.resource].push(use));
      for (const { first, second, edges } of this.pairs[job]) {
        if (job !== first && inView[first]) continue;
        for (const literal of edges.map((edge) => precedences.condition[edge]))
          if (!domains.isTrue(literal) && !domains.isFalse(literal)) triples.push(literal, first, second);
      }
    });
    this.conditions = Int32Array.from(triples);
    this.scenery = fixed.map((uses, r) => {
      const startOf = ({ task }: Use): number => domains.min(task.interval.start);
      const sorted = uses.sort((a, b) => startOf(a) - startOf(b));
      const margin = schedule.resources[r].isMachine ? 1 : REACH;
      const [before, until] = [
        sorted.findLastIndex((use) => startOf(use) < from),
        sorted.findLastIndex((use) => startOf(use) <= to),
      ];
      const [first, end] = [Math.max(0, before + 1 - margin), until + 1 + margin];
      this.isWalled[r] = [first > 0, end < sorted.length];
      engine.steps += 50 * uses.length;
      return sorted.slice(first, end);
    });
  }

  /** The orders that are left to decide, or undefined if the assumptions fail at once. */
  keep(
    layout: Layout,
    free: readonly number[],
    isFree: Uint8Array,
    solution: Assignment,
    kept: Kept,
  ): Choice[] | undefined {
    const { engine, schedule } = this.problem;
    const { sequencer } = this;
    sequencer.reset();
    for (const job of layout.order) if (!isFree[job] && !this.keepShape(job, solution, kept, layout)) return undefined;
    if (!this.keepConditions(isFree) || !engine.propagateLiterals()) return undefined;
    const lists = this.keptByResource(layout, isFree, solution);
    const keepOrder = (uses: readonly Use[], r: number): boolean => {
      const resource = schedule.resources[r];
      return (
        (!isSequenced(resource) || sequencer.chain(uses)) &&
        (resource.isMachine || assumePartialOrder(engine, resource, uses, solution))
      );
    };
    if (kept === Kept.Order && !(lists.every(keepOrder) && this.passTimesOn(layout))) return undefined;
    if (engine.propagate(Infinity, Cost.Low) === Propagation.Conflict) return undefined;
    const inserted = schedule.resources.map((): Use[] => []);
    return free.every((job) => this.insert(job, layout.time[job], lists, inserted, isFree, solution))
      ? sequencer.choices
      : undefined;
  }

  private keepShape(job: number, solution: Assignment, kept: Kept, layout: Layout): boolean {
    const { engine } = this.problem;
    const { literals } = engine.domains;
    const keep = (x: Var): boolean => engine.assumeValue(x, solution[x]);
    const keepTruth = (literal: Lit): boolean =>
      engine.assume(literals.holdsFor(literal, solution) ? literal : not(literal));
    const mode = layout.mode[job];
    const { uses } = this.description.jobs[job];
    engine.steps += 10 + 10 * uses.length;
    if (mode && !(mode.literals.every(keepTruth) && (kept === Kept.Order || (keep(mode.start) && keep(mode.duration)))))
      return false;
    for (const { task, height } of uses) {
      if (!keepTruth(task.presence) || !keep(height)) return false;
      if ((kept === Kept.Time || !mode) && !(keep(task.interval.start) && keep(task.duration))) return false;
    }
    return true;
  }

  /** A condition that is false stays so. Those that are true follow from that, if they matter. */
  private keepConditions(isFree: Uint8Array): boolean {
    const { conditions, guide } = this;
    const { engine } = this.problem;
    engine.steps += conditions.length;
    for (let at = 0; at < conditions.length; at += 3) {
      const literal = conditions[at] as Lit;
      if (isFree[conditions[at + 1]] || isFree[conditions[at + 2]] || guide.favours(literal)) continue;
      if (!engine.assume(not(literal))) return false;
    }
    return true;
  }

  /** The present tasks that are not free, by time. */
  private keptByResource({ order }: Layout, isFree: Uint8Array, solution: Assignment): Use[][] {
    const { engine } = this.problem;
    const lists = this.scenery.map((): Use[] => []);
    for (const job of order) {
      if (isFree[job]) continue;
      for (const use of this.description.jobs[job].uses)
        if (engine.domains.isTrue(use.task.presence)) lists[use.resource].push(use);
    }
    const byTime = (a: Use, b: Use): number => solution[a.task.interval.start] - solution[b.task.interval.start];
    return lists.map((uses, r) => (this.scenery[r].length > 0 ? [...this.scenery[r], ...uses].sort(byTime) : uses));
  }

  /** In the solution's order, one sweep each way settles nearly all bounds. The engine's queue would take many. */
  private passTimesOn({ order, mode }: Layout): boolean {
    const { precedences } = this.problem.engine;
    for (let at = 0; at < order.length; at++) {
      const start = mode[order[at]]?.start;
      if (start !== undefined && !precedences.propagate(start)) return false;
    }
    for (let at = order.length - 1; at >= 0; at--) {
      const start = mode[order[at]]?.start;
      if (start !== undefined && !precedences.propagate(neg(start))) return false;
    }
    return true;
  }

  private insert(
    job: number,
    time: number,
    lists: readonly Use[][],
    inserted: Use[][],
    isFree: Uint8Array,
    solution: Assignment,
  ): boolean {
    const { sequencer, pairWith } = this;
    const { engine, schedule } = this.problem;
    for (const pair of this.pairs[job]) {
      pairWith[pair.first + pair.second - job] = pair;
      if (pair.choice && (job === pair.first || !isFree[pair.first])) sequencer.choices.push(pair.choice);
    }
    const isOrdered = (_: Use, other: Use): boolean =>
      pairWith[this.jobAt[other.resource][other.position]]?.keepsApart === true &&
      !schedule.resources[other.resource].setups;
    const fits = this.description.jobs[job].uses.every((use) => {
      const r = use.resource;
      if (!isSequenced(schedule.resources[r]) || engine.domains.isFalse(use.task.presence)) return true;
      const kept = lists[r];
      const place = kept.findLastIndex(({ task }) => solution[task.interval.start] <= time) + 1;
      const reach =
        schedule.resources[r].isMachine && this.pairs[job].length === 0 && kept.length > 2 * REACH ? REACH : Infinity;
      const [first, end] = [
        Math.max(Number(this.isWalled[r][0]), place - reach),
        Math.min(kept.length - Number(this.isWalled[r][1]), place + reach),
      ];
      const isApart =
        sequencer.insert(use, kept, first, end, isOrdered) &&
        inserted[r].every((other) => isOrdered(use, other) || sequencer.separate(use, other));
      return inserted[r].push(use) > 0 && isApart;
    });
    for (const pair of this.pairs[job]) pairWith[pair.first + pair.second - job] = undefined;
    return fits;
  }
}
