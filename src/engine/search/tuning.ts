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
  /** Scales the turns of the strategies that only improve solutions. */
  readonly improverShare: number;
  /** For this much work the improvers get only their least share, since other threads see to improving. */
  readonly provingFirst: number;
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
  improverShare: 1,
  provingFirst: 0,
};

/**
 * Of several threads, the first starts by proving and the second mostly improves; further ones do either, at other restart
 * rates. The seed shifts the restarts too, since complete search makes no random choice of its own.
 */
export function tuningOf(thread: number, threads: number, seed: number): Tuning {
  const restartScale = DEFAULT_TUNING.restartScale * [1, 0.5, 0.25, 2, 4][thread % 5] + (Math.abs(seed) % 17);
  const role = threads === 1 ? {} : thread % 2 === 0 ? { provingFirst: 200_000_000 } : { improverShare: 4 };
  return { ...DEFAULT_TUNING, restartScale, ...role };
}
