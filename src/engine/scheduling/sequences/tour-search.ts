import { type Brancher, sequence } from '../../search/brancher.js';
import type { Strategy } from '../../search/portfolio.js';
import type { Assignment } from '../../search/problem.js';
import type { Searcher } from '../../search/searcher.js';
import { SLICE } from '../../search/tree-search.js';
import { PathDive } from './path-dive.js';
import { type Candidate, RuinAndRecreate } from './ruin-and-recreate.js';
import { stopsOf, type Tour } from './tour.js';

const FINDER = 'ruin and recreate';
/** Conflicts that the engine may spend on mending a tour into a first solution. */
const FIRST_CONFLICTS = 30;
/** Work for each node that goes into making the first tour fit its description, before the engine has a go. */
const REPAIR_WORK = 100_000;
/** Planning gets this many times the work of the latest proposal before it makes the next. */
const PLANNING_SHARE = 2;
/** While the engine accepts its tours, no other search comes near this one, so its turns are this much longer. */
const TRUSTED_TURNS = 4;

/** Plans tours on their description, and proposes them to the engine. */
export class TourSearch implements Strategy {
  readonly plans = true;
  private readonly planner: RuinAndRecreate;
  private readonly dive: PathDive;
  private readonly brancher: Brancher;
  private proposed: Candidate | undefined;
  private adopted: Assignment | undefined;
  private nextProposal = 0;
  /** The engine turned down the latest tour, so the next one should stay close to a solution. */
  private isWary = false;

  constructor(
    private readonly searcher: Searcher,
    private readonly tour: Tour,
  ) {
    this.planner = new RuinAndRecreate(tour, searcher.random);
    this.dive = new PathDive(searcher.problem, tour);
    this.brancher = sequence(this.dive, searcher.completion);
  }

  *construct(): Generator<void, void> {
    const { planner } = this;
    yield* planner.construct();
    for (
      const until = planner.work + REPAIR_WORK * this.tour.size;
      !planner.best.isFeasible && planner.work < until;
      yield
    )
      planner.step();
    // The modeller's own start goes first.
    if (this.searcher.problem.plan.warmStart.length === 0) yield* this.propose();
  }

  *turn(work: number): Generator<void, boolean> {
    const { planner } = this;
    const { board, problem } = this.searcher;
    if (board.best && problem.objective === undefined) return false;
    if (board.best && board.best !== this.adopted) planner.offer(stopsOf(this.tour, (this.adopted = board.best)));
    const spent = (): number => planner.work + problem.engine.work;
    for (const until = spent() + (this.isWary ? 1 : TRUSTED_TURNS) * work; spent() < until && !board.isClosed; yield) {
      const pause = Math.min(SLICE, until - spent()) + planner.work;
      do planner.step();
      while (planner.work < pause && !(this.isWary && this.hasNews()));
      if (this.hasNews() && (this.isWary || planner.work >= this.nextProposal)) yield* this.propose();
    }
    return true;
  }

  private hasNews(): boolean {
    return this.planner.best !== this.proposed && this.planner.best.isFeasible;
  }

  private *propose(): Generator<void, void> {
    const { searcher, planner, tour } = this;
    const { board, problem } = searcher;
    const { work } = problem.engine;
    const { stops } = planner.best;
    this.dive.follow(stops);
    const arcs = Array.from(stops, (from, step) => tour.spelling.choice(step, from, stops[(step + 1) % stops.length]));
    this.isWary = !(yield* searcher.attempt(arcs, FINDER, this.brancher));
    if (this.isWary) yield* this.mend();
    if (board.best) {
      this.adopted = board.best;
      this.nextProposal = planner.work + PLANNING_SHARE * (problem.engine.work - work);
      if (this.isWary) planner.restartFrom(stopsOf(tour, board.best));
    }
    this.proposed = planner.best;
  }

  /** Follows the tour arc by arc, so that propagation and learning can steer round what the description lacks. */
  private *mend(): Generator<void, void> {
    const { searcher } = this;
    if (searcher.board.best || !(yield* searcher.restart({ refining: false }))) return;
    yield* searcher.run(this.brancher, FIRST_CONFLICTS, FINDER);
    yield* searcher.restart({ refining: false });
  }
}
