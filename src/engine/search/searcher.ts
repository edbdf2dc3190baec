import { not, Source, type Var } from '../core/types.js';
import { ActivityBranching } from './activity-branching.js';
import { annotatedBranching } from './annotated-branching.js';
import type { Board } from './board.js';
import { type Brancher, sequence } from './brancher.js';
import type { ClauseExchange } from './clause-exchange.js';
import { Completion } from './completion.js';
import type { Assignment, Hint, Problem } from './problem.js';
import type { Random } from './random.js';
import { listScheduling } from './list-scheduling.js';
import { Outcome, TreeSearch } from './tree-search.js';
import type { Tuning } from './tuning.js';

/** One engine at work on a problem: its search, the branchers that strategies combine, and its link to the board. */
export class Searcher {
  readonly tree: TreeSearch;
  readonly byActivity: Brancher;
  readonly byAnnotation: Brancher;
  completion: Brancher;
  /** If set, clauses from other threads come in at restarts. */
  exchange: ClauseExchange | undefined;
  private followed: Assignment | undefined;

  constructor(
    readonly problem: Problem,
    readonly board: Board,
    readonly random: Random,
    readonly tuning: Tuning,
  ) {
    const { engine } = problem;
    this.tree = new TreeSearch(problem, tuning);
    this.byActivity = new ActivityBranching(engine, this.tree.activity, this.tree.guide);
    this.byAnnotation = annotatedBranching(engine, problem.plan.steps, this.tree.activity, random);
    this.completion = new Completion(problem, this.tree.guide);
  }

  /** For an objective that earlier starts can only help. */
  preferEarlyStarts(): void {
    this.completion = sequence(listScheduling(this.problem, this.tree.guide), this.completion);
  }

  /** A run of the tree search that ends early if another search finds a solution. */
  *dive(brancher: Brancher, maxConflicts: number): Generator<void, Outcome> {
    const steps = this.tree.dive(brancher, maxConflicts);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      yield;
      if (this.isBehind) return Outcome.OutOfConflicts;
    }
  }

  /** Whether the board has a solution that this search has yet to hear of. */
  private get isBehind(): boolean {
    return this.board.best !== this.followed;
  }

  /** Goes back to the root and catches up with the board. False once the board is closed. */
  *restart({ improving = true, refining = true } = {}): Generator<void, boolean> {
    const { board, tree } = this;
    const { engine, objective } = this.problem;
    tree.restart();
    if (board.best && this.isBehind) tree.guide.follow((this.followed = board.best));
    if (objective !== undefined) {
      engine.requireMax(objective, improving ? board.cost - 1 : board.cost);
      engine.requireMin(objective, board.bound);
    }
    this.exchange?.importInto(this);
    if (!(yield* tree.settle()) || (refining && !(yield* this.refine()))) board.close();
    else if (objective !== undefined) board.raiseBound(engine.domains.min(objective));
    return !board.isClosed;
  }

  /** Tries to complete these values to a solution without any search, and publishes it. */
  *attempt(hints: readonly Hint[], finder: string): Generator<void, boolean> {
    const { tree } = this;
    const { engine } = this.problem;
    if (!(yield* this.restart({ refining: false }))) return false;
    engine.domains.trail.openLevel();
    const isSolved =
      hints.every(({ variable, value }) => engine.assumeValue(variable, value)) &&
      (yield* tree.descend(this.completion));
    if (isSolved) this.publish(finder);
    engine.backtrack(0);
    return isSolved;
  }

  /** The current, complete assignment. */
  assignment(): Assignment {
    const { engine, size } = this.problem;
    const values = engine.domains.lower.slice(0, size);
    // The conditional bounds of an absent task are open above.
    for (let x = 0; x < size; x += 2) values[x + 1] = 0 - values[x];
    engine.steps += size;
    return values;
  }

  /** Reports the current assignment. Without an objective to do so, a clause then rules it out. */
  publish(finder: string): void {
    const assignment = this.assignment();
    if (this.problem.objective === undefined) this.exclude(assignment);
    this.board.offer(assignment, finder);
  }

  /** Lets the constraints add what they want to. False if the root fails. */
  private *refine(): Generator<void, boolean> {
    const { refiners } = this.problem.engine;
    for (const refine of refiners) {
      if (refine()) refiners.delete(refine);
      if (!(yield* this.tree.settle())) return false;
    }
    return true;
  }

  private exclude(assignment: Assignment): void {
    const { engine, visible } = this.problem;
    const { domains } = engine;
    const { trail } = domains;
    const isVisible = new Set(visible.map((x) => x >> 1));
    const deepest = visible.reduce((last, x) => Math.max(last, domains.latest[x], domains.latest[x ^ 1]), -1);
    const decisions = [...Array(deepest + 1).keys()].filter((event) => trail.source[event] === Source.Decision);
    // Decisions on visible variables alone say the same as all the values, and more briefly.
    const bounds = decisions.every((event) => isVisible.has(trail.variable[event] >> 1))
      ? decisions.map((event): [Var, number] => [trail.variable[event], trail.after[event]])
      : visible.flatMap((x) => [x, x ^ 1].map((side): [Var, number] => [side as Var, assignment[side]]));
    engine.backtrack(0);
    engine.addClause(bounds.map(([x, bound]) => not(domains.atLeast(x, bound))));
    engine.steps += 20 * visible.length;
  }
}
