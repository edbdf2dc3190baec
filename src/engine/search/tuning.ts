/** Which strategies a thread gives turns to. */
export const enum Duty {
  Everything,
  Planning,
  /** All but the planner. */
  Searching,
}

/** What threads vary, and what tests turn down so that small models meet every part of the search. */
export interface Tuning {
  /** Conflicts in the shortest run between restarts. */
  readonly restartScale: number;
  /** Half of the learned clauses go when they reach a limit, which then grows by a step. */
  readonly firstClauseLimit: number;
  readonly clauseLimitStep: number;
  readonly lastClauseLimit: number;
  /** Work that the complete search gets to itself. Any other strategy has its code to compile, which easy models are spared. */
  readonly opening: number;
  /** Work before a strategy is set up that is dear to set up. */
  readonly headStart: number;
  /** Work in the first round of turns. */
  readonly firstRound: number;
  /** The thread's duty once it has done this much work. */
  readonly dutyAt: (work: number) => Duty;
  /** If not, the thread leaves bounds to the others, and mostly improves solutions while the gap is wide. */
  readonly seeksProofs: boolean;
  /** Neighbourhood search takes a larger schedule in regions of this many tasks. */
  readonly regionSize: number;
  /** A backjump that would undo more events than this goes back only one level (Nadel and Ryvchin, 2018). */
  readonly longestJump: number;
  /** A propagation of more events than this is searched for a cycle of sums. */
  readonly cyclePatience: number;
}

export const DEFAULT_TUNING: Tuning = {
  restartScale: 50,
  firstClauseLimit: 4_000,
  clauseLimitStep: 300,
  lastClauseLimit: 40_000,
  opening: 20_000_000,
  headStart: 5_000_000,
  firstRound: 1_000_000,
  longestJump: 10_000,
  cyclePatience: 200,
  regionSize: 100,
  seeksProofs: true,
  dutyAt: () => Duty.Everything,
};

/**
 * Each thread compiles for itself all the code that it runs, which takes the best part of a second. So for the first few
 * seconds threads split the strategies between them, except while the first is still alone.
 */
const ALONE = 8_000_000;
const OPENING = 600_000_000;
const searcher = (work: number): Duty => (work > ALONE && work < OPENING ? Duty.Searching : Duty.Everything);
const planner = (work: number): Duty => (work < OPENING ? Duty.Planning : Duty.Everything);

/** Threads differ in duty and restart rate. The seed shifts the restarts too, since complete search has no random choice. */
export function tuningOf(thread: number, threads: number, seed: number): Tuning {
  const restartScale = DEFAULT_TUNING.restartScale * [1, 0.5, 0.25, 2, 4][thread % 5] + (Math.abs(seed) % 17);
  const seeksProofs = thread % 2 === 0;
  return {
    ...DEFAULT_TUNING,
    restartScale,
    seeksProofs,
    opening: thread === 0 ? DEFAULT_TUNING.opening : 0,
    ...(threads > 1 && { dutyAt: seeksProofs ? searcher : planner }),
  };
}
