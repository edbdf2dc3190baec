import { neg, Source, type Var } from '../core/types.js';
import { ActivityBranching } from './activity-branching.js';
import { annotatedBranching } from './annotated-branching.js';
import type { Board } from './board.js';
import { type Brancher, sequence } from './brancher.js';
import type { ClauseExchange } from './clause-exchange.js';
import { Completion } from './completion.js';
import { type Assignment, type Hint, isSum, type Problem } from './problem.js';
import type { Random } from './random.js';
import { Outcome, TreeSearch } from './tree-search.js';
import type { Tuning } from './tuning.js';
import { warmStart } from './warm-start.js';

const EVENTS_PER_CONFLICT = 20;
/** Counting the values of thousands of variables for every decision would take longer than the rest of the search. */
const RANKING_WORK = 4_000;

/** One engine at work on a problem: its search, the branchers that strategies combine, and its link to the board. */
export class Searcher<P extends Problem = Problem> {
  readonly tree: TreeSearch;
  readonly byActivity: ActivityBranching;
  /** Follows the model's annotations, as closely as is cheap. */
  readonly asPlanned: Brancher;
  /** Decides whatever the other branchers have left open. */
  completion: Brancher;

  /** Runs given up for their number of conflicts. */
  restarts = 0;
  /** Steps of neighbourhood search. */
  neighbourhoods = 0;

  private visible: ReadonlySet<Var> | undefined;
  private latest = { cost: Infinity, work: 0 };
  private followed: Assignment | undefined;

  constructor(
    readonly problem: P,
    readonly board: Board,
    readonly random: Random,
    readonly tuning: Tuning,
    /** Trades clauses with other threads. */
    private readonly exchange?: ClauseExchange,
  ) {
    const { engine } = problem;
    this.tree = new TreeSearch(problem, tuning);
    if (exchange) this.tree.onLearned = () => exchange.offer(this.tree.analysis);
    this.byActivity = new ActivityBranching(engine, this.tree.activity, this.tree.guide);
    this.asPlanned = this.followingPlan(RANKING_WORK);
    this.completion = new Completion(problem, this.tree.guide);
  }

  /** A brancher by the model's annotations, which may spend this much work on ranking variables for a decision. */
  followingPlan(rankingWork: number): Brancher {
    const { problem, board, tree, random } = this;
    return sequence(
      warmStart(problem, board),
      annotatedBranching(problem.engine, problem.plan.steps, tree.activity, random, rankingWork),
    );
  }

  /** Lets a brancher that knows the problem better go first in completing an assignment. */
  completeWith(brancher: Brancher): void {
    this.completion = sequence(brancher, this.completion);
  }

  /**
   * One run of the tree search, which publishes what it finds. It ends with a solution if there is an objective, and
   * early if another search finds one.
   */
  *run(brancher: Brancher, maxConflicts: number, finder: string): Generator<void, Outcome> {
    const { tree, tuning } = this;
    const { trail } = tree.engine.domains;
    const lastConflict = tree.conflicts + maxConflicts;
    // A very long trail is dear to give up, so it earns more conflicts.
    const isOver = (): boolean =>
      this.isBehind ||
      tree.conflicts >= lastConflict + Math.max(0, trail.size - tuning.longestJump) / EVENTS_PER_CONFLICT;
    for (;;) {
      const outcome = yield* tree.dive(brancher, isOver);
      if (outcome === Outcome.Exhausted) this.board.close();
      if (outcome === Outcome.Abandoned && !this.isBehind) this.restarts++;
      if (outcome === Outcome.Solved) this.publish(finder);
      yield;
      if (outcome !== Outcome.Solved || this.problem.objective !== undefined) return outcome;
    }
  }

  /** What is dear to set up waits until there is a solution and the model has not proved easy. */
  hasWorked(work: number): boolean {
    return this.board.best !== undefined && this.tree.engine.work >= work;
  }

  /** Whether the latest solution came in the first third of this engine's work. To be asked every turn. */
  hasStalled(): boolean {
    const { work } = this.tree.engine;
    if (this.board.cost < this.latest.cost) this.latest = { cost: this.board.cost, work };
    return work > 3 * this.latest.work;
  }

  /** Whether the board has a solution that this search has yet to hear of. */
  private get isBehind(): boolean {
    return this.board.best !== this.followed;
  }

  /**
   * Goes back to the root and catches up with the board. From then on, solutions may cost at most `margin` more than the
   * best one. False once the board is closed.
   */
  *restart({ margin = -1, refining = true } = {}): Generator<void, boolean> {
    const { board, tree } = this;
    const { engine, objective } = this.problem;
    if (board.isClosed) return false;
    tree.baseLevel = 0;
    tree.restart();
    if (board.best && this.isBehind) tree.guide.follow((this.followed = board.best));
    if (objective !== undefined) {
      engine.requireMax(objective, board.cost + margin);
      // A least value for a sum would only give rise to cores that hold all of its terms.
      if (!isSum(this.problem)) engine.requireMin(objective, board.bound);
    }
    this.exchange?.addIncoming();
    if (!(yield* tree.settle()) || (refining && !(yield* this.refine()))) board.close();
    else if (objective !== undefined) board.raiseBound(engine.domains.min(objective));
    return !board.isClosed;
  }

  /** Tries to complete these values to a solution without any search, and publishes it. */
  *attempt(hints: readonly Hint[], finder: string, completion = this.completion): Generator<void, boolean> {
    const { tree } = this;
    const { engine } = this.problem;
    if (!(yield* this.restart({ margin: Infinity, refining: false }))) return false;
    // What the hints leave open is mostly costs, and the best solution's values for those are too high.
    tree.guide.aimHigh();
    this.followed = undefined;
    engine.domains.trail.openLevel();
    const isSolved =
      hints.every(({ variable, value }) => engine.assumeValue(variable, value)) && (yield* tree.descend(completion));
    if (isSolved) this.publish(finder);
    engine.backtrack(0);
    return isSolved;
  }

  /** One search of about this much work for the values that the objective likes, whatever the best solution has. */
  *diveGreedily(work: number): Generator<void, void> {
    const { tree } = this;
    if (!(yield* this.restart({ refining: false }))) return;
    const until = tree.engine.work + work;
    tree.guide.reset();
    const outcome = yield* tree.dive(sequence(this.byActivity, this.completion), () => tree.engine.work > until);
    if (outcome === Outcome.Exhausted) this.board.close();
    if (outcome === Outcome.Solved) this.publish('search');
    this.followed = undefined;
    tree.restart();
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
    this.visible ??= new Set(visible.flatMap((x) => [x, neg(x)]));
    const values = visible.flatMap((x) => [domains.latest[x], domains.latest[neg(x)]]).filter((event) => event >= 0);
    const deepest = values.reduce((a, b) => Math.max(a, b), -1);
    const decisions = [...Array(deepest + 1).keys()].filter((event) => trail.source[event] === Source.Decision);
    // Decisions on visible variables alone say the same as all the values, and more briefly.
    const areVisible = decisions.every((event) => this.visible?.has(trail.variable[event]));
    this.tree.forbid(areVisible ? decisions : values);
    this.followed = assignment;
    engine.steps += 20 * visible.length + trail.size;
  }
}
