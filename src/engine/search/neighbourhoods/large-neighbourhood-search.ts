import { neg, type Var } from '../../core/types.js';
import { Allowance } from '../allowance.js';
import { type Brancher, NO_DECISIONS, sequence } from '../brancher.js';
import type { Strategy } from '../portfolio.js';
import type { Assignment } from '../problem.js';
import type { Searcher } from '../searcher.js';
import { Outcome } from '../tree-search.js';
import { Acceptance } from './acceptance.js';
import { Arm, drawArm } from './arms.js';
import type { Neighbourhood, Regions } from './neighbourhood.js';

/** A step's budget. Where solutions can be perturbed, many short steps do better. */
const CONFLICTS = 50;
const GUIDED_CONFLICTS = 15;
/** Steps without a new best solution after which worse ones are accepted. */
const PATIENCE = 150;
const GUIDED_PATIENCE = 30;
const WORK = 5_000_000;
const CONFLICTS_PER_TIDY = 500;
/** How often a step looks for another solution instead of a better one: a random one, or a perturbed one. */
const SIDEWAYS_CHANCE = 0.3;
const PERTURBING_CHANCE = 0.8;
/** How often search aims for the values that the objective likes, instead of those of the solution. */
const GREEDY_CHANCE = 0.5;
/** Search stays in a region until it has freed it this many times over, and worked this much more than entering took. */
const PASSES_PER_REGION = 3;
const STAY = 5;
const PLATEAU_SHARE = 0.5;

/**
 * Frees part of a good solution and searches that part, again and again.
 * It needs an engine of its own, because what it learns holds only within one neighbourhood.
 */
export class LargeNeighbourhoodSearch implements Strategy {
  private readonly arms: readonly Arm[];
  private readonly brancher: Brancher;
  private readonly objective: Var;
  private readonly allowance: Allowance;
  private readonly acceptance: Acceptance;
  private current: Assignment = new Float64Array(0);
  private best = this.current;
  private passesLeft = 0;
  private earliestExit = 0;
  private nextTidy = CONFLICTS_PER_TIDY;

  constructor(
    private readonly searcher: Searcher,
    neighbourhoods: readonly Neighbourhood[],
    private readonly regions?: Regions,
  ) {
    this.arms = neighbourhoods.map((neighbourhood) => new Arm(neighbourhood));
    this.brancher = sequence(searcher.byActivity, searcher.completion);
    this.objective = searcher.problem.objective as Var;
    this.allowance = new Allowance(searcher.problem.engine);
    this.acceptance = new Acceptance(
      searcher.random,
      neighbourhoods.some(({ perturb }) => perturb) ? GUIDED_PATIENCE : PATIENCE,
    );
  }

  /**
   * The share of work that it deserves without any success, since it needs many steps to cross a plateau. Where a step
   * can free most of the solution, it does little that a complete search does not.
   */
  get plateauShare(): number {
    const freed = this.arms.reduce((sum, { share }) => sum + share, 0) / this.arms.length;
    return Math.min(PLATEAU_SHARE, 1 - freed);
  }

  *turn(work: number): Generator<void, boolean> {
    const { searcher, objective } = this;
    const { engine } = searcher.problem;
    for (this.allowance.grant(work); this.allowance.remains() && (yield* this.prepare()); yield) {
      const arm = drawArm(this.arms, searcher.random);
      const [cost, workBefore] = [this.current[objective], engine.work];
      const outcome = yield* this.explore(arm);
      const gain = this.acceptance.record(Math.max(0, cost - this.current[objective]));
      searcher.neighbourhoods++;
      this.passesLeft -= arm.share;
      arm.record(outcome === Outcome.Exhausted, gain, engine.work - workBefore);
    }
    return true;
  }

  /** Catches up with the board, and enters the next region when that is due. */
  private *prepare(): Generator<void, boolean> {
    const { searcher, regions, acceptance } = this;
    const { board, tree } = searcher;
    const { work } = tree.engine;
    const isBehind = this.best[this.objective] !== board.cost;
    const staysInRegion = tree.baseLevel > 0 && (this.passesLeft > 0 || work < this.earliestExit);
    if (staysInRegion && !isBehind && !acceptance.hasCooled) return !board.isClosed;
    if (!(yield* searcher.restart({ margin: Infinity }))) return false;
    if (isBehind) this.best = board.best as Assignment;
    if (isBehind || acceptance.hasCooled) {
      this.current = this.best;
      acceptance.reset();
    }
    if (tree.conflicts > this.nextTidy) {
      // The literals of dropped clauses would otherwise pile up.
      tree.sweepLiterals();
      this.nextTidy = tree.conflicts + CONFLICTS_PER_TIDY;
    }
    if (!regions) return true;
    tree.openBaseLevel();
    if (!regions.enterNext(this.current) || !(yield* tree.settle())) return false;
    regions.settleIn();
    this.passesLeft = PASSES_PER_REGION;
    this.earliestExit = work + STAY * (tree.engine.work - work);
    return true;
  }

  private *explore({ neighbourhood, share }: Arm): Generator<void, Outcome> {
    const { tree, random, byActivity } = this.searcher;
    const { engine } = tree;
    const { edgeCount } = engine.precedences;
    const wanders = random.next() < (neighbourhood.perturb ? PERTURBING_CHANCE : SIDEWAYS_CHANCE);
    const loss = wanders ? this.acceptance.drawLoss() : -1;
    tree.openBaseLevel();
    if (neighbourhood.perturb) byActivity.reset();
    tree.guide.follow(this.current);
    const isOpen =
      this.assumeCostAtMost(this.current[this.objective] + loss) && neighbourhood.impose(this.current, share);
    const outcome = isOpen ? yield* this.improve(neighbourhood, wanders) : Outcome.Exhausted;
    engine.backtrack(--tree.baseLevel);
    engine.precedences.truncate(edgeCount);
    engine.clauses.dropLearned();
    return outcome;
  }

  /** Finds ever better solutions within the base level, until there is none or the budget runs out. */
  private *improve(neighbourhood: Neighbourhood, wanders: boolean): Generator<void, Outcome> {
    const { searcher, objective } = this;
    const { tree, random, problem } = searcher;
    const lastConflict = tree.conflicts + (neighbourhood.perturb ? GUIDED_CONFLICTS : CONFLICTS);
    const lastWork = tree.engine.work + WORK + 50 * problem.size;
    const isOver = (): boolean => tree.conflicts >= lastConflict || tree.engine.work > lastWork;
    for (const before = this.current[objective]; ; wanders = false) {
      let outcome = yield* tree.dive(NO_DECISIONS, isOver);
      if (outcome !== Outcome.Solved) return outcome;
      if (wanders && neighbourhood.perturb?.()) outcome = yield* tree.dive(NO_DECISIONS, isOver);
      else if (wanders) tree.guide.scramble(random);
      else if (random.next() < GREEDY_CHANCE) tree.guide.aimHigh();
      if (outcome === Outcome.Solved) outcome = yield* tree.dive(neighbourhood.brancher ?? this.brancher, isOver);
      if (outcome !== Outcome.Solved) return outcome;
      if (!this.moveOn(neighbourhood)) return Outcome.Abandoned;
      tree.restart();
      // A step that has gained much asks for much more, or it would creep.
      const cost = this.current[objective];
      if (!this.assumeCostAtMost(cost - Math.max(1, Math.floor((before - cost) / 2)))) return Outcome.Exhausted;
    }
  }

  /** Makes the engine's solution the current one, if the neighbourhood accepts it. */
  private moveOn({ name, accepts }: Neighbourhood): boolean {
    const { board, tree } = this.searcher;
    const solution = this.searcher.assignment();
    if (accepts && !accepts(solution)) return false;
    tree.guide.followTrail();
    this.current = solution;
    if (solution[this.objective] <= board.cost) this.best = solution;
    if (solution[this.objective] < board.cost) this.acceptance.reset();
    board.offer(solution, `neighbourhood search in ${name}`);
    return true;
  }

  private assumeCostAtMost(limit: number): boolean {
    return this.searcher.problem.engine.assumeMin(neg(this.objective), 0 - limit);
  }
}
