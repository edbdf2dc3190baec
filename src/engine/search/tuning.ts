export interface Shares {
  /** Whether the complete search gets turns. */
  readonly proves: boolean;
  /** Scales the turns of the strategies that only improve solutions. */
  readonly improving: number;
  /** Whether those lose turns while they find nothing. */
  readonly fades: boolean;
}

const BALANCED: Shares = { proves: true, improving: 1, fades: true };

/** What threads vary, and what tests turn down so that small models meet every part of the search. */
export interface Tuning {
  /** Conflicts in the shortest run between restarts. */
  readonly restartScale: number;
  /** Half of the learned clauses go when they reach a limit, which then grows by a step. */
  readonly firstClauseLimit: number;
  readonly clauseLimitStep: number;
  readonly lastClauseLimit: number;
  /** Work that the complete search gets to itself before neighbourhood search joins in. */
  readonly headStart: number;
  /** Work in the first round of turns. */
  readonly firstRound: number;
  /** How the thread divides its time once it has done this much work. */
  readonly sharesAt: (work: number) => Shares;
  /** Neighbourhood search takes a larger schedule in regions of this many tasks. */
  readonly regionSize: number;
  /** A backjump that would undo more events than this goes back only one level (Nadel and Ryvchin, 2018). */
  readonly longestJump: number;
}

export const DEFAULT_TUNING: Tuning = {
  restartScale: 50,
  firstClauseLimit: 4_000,
  clauseLimitStep: 300,
  lastClauseLimit: 40_000,
  headStart: 5_000_000,
  firstRound: 1_000_000,
  longestJump: 10_000,
  regionSize: 500,
  sharesAt: () => BALANCED,
};

/** Does it all until other threads are at work, then bets on a proof, and improves again if none comes. */
function prover(work: number): Shares {
  return work < 8e6 || work > 350e6 ? BALANCED : { proves: true, improving: 0.03, fades: false };
}

/** Begins with the planner alone, which is soon compiled and spares the prover that work. */
function improver(work: number): Shares {
  return work < 600e6 ? { proves: false, improving: 1, fades: false } : { ...BALANCED, improving: 2 };
}

/**
 * Several threads are provers and improvers by turns, at different restart rates. The seed shifts the restarts too, since
 * complete search makes no random choice of its own.
 */
export function tuningOf(thread: number, threads: number, seed: number): Tuning {
  const restartScale = DEFAULT_TUNING.restartScale * [1, 0.5, 0.25, 2, 4][thread % 5] + (Math.abs(seed) % 17);
  return { ...DEFAULT_TUNING, restartScale, ...(threads > 1 && { sharesAt: thread % 2 === 0 ? prover : improver }) };
}
