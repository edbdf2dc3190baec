import { not, type Var } from '../core/types.js';
import { ActivityBranching } from './activity-branching.js';
import { annotatedBranching } from './annotated-branching.js';
import type { Board } from './board.js';
import type { Brancher } from './brancher.js';
import { Completion } from './completion.js';
import type { Assignment, Problem } from './problem.js';
import type { Random } from './random.js';
import { TreeSearch } from './tree-search.js';
import type { Tuning } from './tuning.js';

/** One engine at work on a problem: its search, the branchers that strategies combine, and its link to the board. */
export class Searcher {
  readonly tree: TreeSearch;
  readonly byActivity: Brancher;
  readonly byAnnotation: Brancher;
  readonly completion: Brancher;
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

  /** Goes back to the root and catches up with the board. False once the board is closed. */
  *restart(): Generator<void, boolean> {
    const { board, tree } = this;
    const { engine, objective } = this.problem;
    tree.restart();
    if (board.best && board.best !== this.followed) tree.guide.follow((this.followed = board.best));
    if (objective !== undefined) {
      engine.requireMax(objective, board.cost - 1);
      engine.requireMin(objective, board.bound);
    }
    if (!engine.infeasible) for (const refine of engine.refiners) refine();
    if (!(yield* tree.settle())) board.close();
    else if (objective !== undefined) board.raiseBound(engine.domains.min(objective));
    return !board.isClosed;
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

  private exclude(assignment: Assignment): void {
    const { engine, visible } = this.problem;
    const { domains } = engine;
    const { trail } = domains;
    const isVisible = new Set(visible.map((x) => x >> 1));
    const deepest = visible.reduce((last, x) => Math.max(last, domains.latest[x], domains.latest[x ^ 1]), -1);
    const decisions = Array.from({ length: deepest < 0 ? 0 : trail.level[deepest] }, (_, i) => trail.startOf(i + 1));
    // Decisions on visible variables alone say the same as all the values, and more briefly.
    const bounds = decisions.every((event) => isVisible.has(trail.variable[event] >> 1))
      ? decisions.map((event): [Var, number] => [trail.variable[event], trail.after[event]])
      : visible.flatMap((x) => [x, x ^ 1].map((side): [Var, number] => [side as Var, assignment[side]]));
    engine.backtrack(0);
    engine.addClause(bounds.map(([x, bound]) => not(domains.atLeast(x, bound))));
    engine.steps += 20 * visible.length;
  }
}
