/** The settings that tests turn down, so that small models meet restarts, clause deletion and neighbourhoods too. */
export interface Tuning {
  /** Conflicts in the shortest run between restarts. */
  readonly restartScale: number;
  /** Half of the learned clauses go when they reach a limit, which then grows by a step. */
  readonly firstClauseLimit: number;
  readonly clauseLimitStep: number;
  readonly lastClauseLimit: number;
  /** Work that the complete search gets to itself before neighbourhood search joins in. */
  readonly headStart: number;
}

export const DEFAULT_TUNING: Tuning = {
  restartScale: 100,
  firstClauseLimit: 4_000,
  clauseLimitStep: 300,
  lastClauseLimit: 40_000,
  headStart: 5_000_000,
};
