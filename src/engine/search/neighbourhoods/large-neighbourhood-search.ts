import { neg, type Var } from '../../core/types.js';
import { type Brancher, sequence } from '../brancher.js';
import type { Strategy } from '../portfolio.js';
import type { Assignment } from '../problem.js';
import type { Searcher } from '../searcher.js';
import { Outcome } from '../tree-search.js';
import type { Neighbourhood } from './neighbourhood.js';

const CONFLICTS = Number(process.env.LC ?? 50);
const SHARE_STEP = 1.08;
/** How often a neighbourhood may settle for an equally good solution, to get off a plateau. */
const SIDEWAYS_CHANCE = Number(process.env.SW ?? 0.3);
const REWARD_DECAY = 0.9;
const LEAST_REWARD = 0.05;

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

  constructor(
    private readonly searcher: Searcher,
    neighbourhoods: readonly Neighbourhood[],
  ) {
    this.arms = neighbourhoods.map((neighbourhood) => ({ neighbourhood, share: 0.15, reward: 0.5 }));
    this.brancher = sequence(searcher.byActivity, searcher.completion);
    this.objective = searcher.problem.objective as Var;
  }

  *turn(work: number): Generator<void, boolean> {
    const { searcher, objective } = this;
    const { board, problem } = searcher;
    for (const until = problem.engine.work + work; problem.engine.work <= until && board.best; yield) {
      if (!this.current || board.cost < this.current[objective]) this.current = board.best;
      if (!(yield* searcher.restart({ improving: false }))) break;
      const arm = this.draw();
      const { cost } = board;
      const outcome = yield* this.explore(arm, this.current);
      arm.share =
        outcome === Outcome.Exhausted ? Math.min(1, arm.share * SHARE_STEP) : Math.max(0.001, arm.share / SHARE_STEP);
      arm.reward = REWARD_DECAY * arm.reward + (board.cost < cost ? 1 - REWARD_DECAY : 0);
    }
    return true;
  }

  private draw(): Arm {
    const weight = ({ reward }: Arm): number => reward + LEAST_REWARD;
    let left = this.searcher.random.next() * this.arms.reduce((sum, arm) => sum + weight(arm), 0);
    return this.arms.find((arm) => (left -= weight(arm)) <= 0) ?? this.arms[0];
  }

  private *explore({ neighbourhood, share }: Arm, solution: Assignment): Generator<void, Outcome> {
    const { searcher, objective } = this;
    const { tree, random } = searcher;
    const { engine } = searcher.problem;
    const { edgeCount } = engine.precedences;
    const sideways = random.next() < SIDEWAYS_CHANCE;
    tree.guide.follow(solution);
    engine.domains.trail.openLevel();
    tree.baseLevel = 1;

    let outcome = Outcome.Exhausted;
    let limit = sideways ? solution[objective] : solution[objective] - 1;
    let isOpen = neighbourhood.impose(solution, share);
    for (; isOpen && engine.assumeMin(neg(objective), 0 - limit); tree.restart()) {
      if (limit === solution[objective] && (isOpen = yield* tree.settle())) tree.guide.scramble(random);
      outcome = isOpen ? yield* tree.dive(this.brancher, CONFLICTS) : Outcome.Exhausted;
      if (outcome !== Outcome.Solved) break;
      tree.guide.follow((this.current = searcher.assignment()));
      searcher.board.offer(this.current, `neighbourhood search in ${neighbourhood.name}`);
      limit = this.current[objective] - Math.max(1, limit - this.current[objective]);
      outcome = Outcome.Exhausted;
    }

    tree.baseLevel = 0;
    engine.backtrack(0);
    engine.precedences.truncate(edgeCount);
    if (engine.clauses.learnedCount > 0) tree.forgetLearned(0);
    return outcome;
  }
}
