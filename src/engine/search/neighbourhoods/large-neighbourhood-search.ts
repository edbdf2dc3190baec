import { neg, type Var } from '../../core/types.js';
import { type Brancher, NO_DECISIONS, sequence } from '../brancher.js';
import type { Strategy } from '../portfolio.js';
import type { Assignment } from '../problem.js';
import type { Searcher } from '../searcher.js';
import { Outcome } from '../tree-search.js';
import type { Neighbourhood, Regions } from './neighbourhood.js';

const CONFLICTS = 50;
const WORK = 5_000_000;
const CONFLICTS_PER_TIDY = 500;
const FIRST_SIZE = 20;
const SHARE_STEP = 1.15;
/** How often a neighbourhood may settle for an equally good solution, to get off a plateau. */
const SIDEWAYS_CHANCE = 0.3;
/** How often search aims for the values that the objective likes, instead of those of the solution. */
const GREEDY_CHANCE = 0.5;
const REWARD_DECAY = 0.9;
const LEAST_REWARD = 0.05;
/** Complete search has little hope on a model that needs regions, so their turns are this much longer. */
const REGION_TURNS = 10;
/** Search moves on when it has freed the region this many times over. */
const PASSES_PER_REGION = 1.5;

interface Arm {
  readonly neighbourhood: Neighbourhood;
  share: number;
  reward: number;
}

/**
 * Frees part of a good solution and searches that part, again and again. Each kind of neighbourhood is drawn by how
 * well it has done lately, and sized so that about half of its searches finish.
 * It needs an engine of its own, because what it learns holds only within one neighbourhood.
 */
export class LargeNeighbourhoodSearch implements Strategy {
  private readonly arms: Arm[];
  private readonly brancher: Brancher;
  private readonly objective: Var;
  private current: Assignment | undefined;
  private passesLeft = 0;
  private nextTidy = CONFLICTS_PER_TIDY;

  constructor(
    private readonly searcher: Searcher,
    neighbourhoods: readonly Neighbourhood[],
    private readonly regions?: Regions,
  ) {
    this.arms = neighbourhoods.map((neighbourhood) => ({
      neighbourhood,
      share: Math.min(0.15, FIRST_SIZE / neighbourhood.size),
      reward: 0.5,
    }));
    this.brancher = sequence(searcher.byActivity, searcher.completion);
    this.objective = searcher.problem.objective as Var;
  }

  *turn(work: number): Generator<void, boolean> {
    const { board, problem } = this.searcher;
    for (
      const until = problem.engine.work + (this.regions ? REGION_TURNS : 1) * work;
      problem.engine.work <= until && (yield* this.prepare());
      yield
    ) {
      const arm = this.draw();
      const { cost } = board;
      const outcome = yield* this.explore(arm, this.current as Assignment);
      this.passesLeft -= arm.share;
      arm.share =
        outcome === Outcome.Exhausted ? Math.min(1, arm.share * SHARE_STEP) : Math.max(0.001, arm.share / SHARE_STEP);
      arm.reward = REWARD_DECAY * arm.reward + (board.cost < cost ? 1 - REWARD_DECAY : 0);
    }
    return true;
  }

  /** Catches up with the board, and enters the next region when that is due. */
  private *prepare(): Generator<void, boolean> {
    const { searcher, regions } = this;
    const { board, tree } = searcher;
    const isCurrent = this.current?.[this.objective] === board.cost;
    if (regions && isCurrent && this.passesLeft > 0) return !board.isClosed;
    if (!isCurrent) this.current = board.best;
    tree.baseLevel = 0;
    if (!(yield* searcher.restart({ improving: false }))) return false;
    if (tree.conflicts > this.nextTidy) {
      // The literals of dropped clauses would otherwise pile up.
      tree.reduceClauses();
      this.nextTidy = tree.conflicts + CONFLICTS_PER_TIDY;
    }
    if (!regions) return true;
    tree.openBaseLevel();
    regions.enterNext(this.current as Assignment);
    this.passesLeft = PASSES_PER_REGION;
    return yield* tree.settle();
  }

  private draw(): Arm {
    const weight = ({ reward }: Arm): number => reward + LEAST_REWARD;
    let left = this.searcher.random.next() * this.arms.reduce((sum, arm) => sum + weight(arm), 0);
    return this.arms.find((arm) => (left -= weight(arm)) <= 0) ?? this.arms[0];
  }

  private *explore({ neighbourhood, share }: Arm, solution: Assignment): Generator<void, Outcome> {
    const { tree } = this.searcher;
    const { engine } = tree;
    const { edgeCount } = engine.precedences;
    tree.openBaseLevel();
    const outcome = neighbourhood.impose(solution, share)
      ? yield* this.improve(solution, neighbourhood.name)
      : Outcome.Exhausted;
    engine.backtrack(--tree.baseLevel);
    engine.precedences.truncate(edgeCount);
    engine.clauses.dropLearned();
    return outcome;
  }

  /** Finds ever better solutions within the base level, until there is none or the conflicts run out. */
  private *improve(solution: Assignment, name: string): Generator<void, Outcome> {
    const { searcher, objective } = this;
    const { tree, random, board } = searcher;
    const isSideways = random.next() < SIDEWAYS_CHANCE;
    let limit = isSideways ? solution[objective] : solution[objective] - 1;
    const [lastConflict, lastWork] = [tree.conflicts + CONFLICTS, tree.engine.work + WORK + 50 * searcher.problem.size];
    const isOver = (): boolean => tree.conflicts >= lastConflict || tree.engine.work > lastWork;
    tree.guide.follow(solution);
    for (let isFirst = true; ; isFirst = false) {
      if (!tree.engine.assumeMin(neg(objective), 0 - limit)) return Outcome.Exhausted;
      const settled = yield* tree.dive(NO_DECISIONS, isOver);
      if (settled !== Outcome.Solved) return settled;
      if (isFirst && isSideways) tree.guide.scramble(random);
      else if (random.next() < GREEDY_CHANCE) tree.guide.aimHigh();
      const outcome = yield* tree.dive(this.brancher, isOver);
      if (outcome !== Outcome.Solved) return outcome;
      tree.guide.follow((this.current = searcher.assignment()));
      board.offer(this.current, `neighbourhood search in ${name}`);
      limit = this.current[objective] - 1;
      tree.restart();
    }
  }
}
