/** What a choice may ask about the open variables of a search step, each known by its position. */
export interface Candidates {
  size(i: number): number;
  min(i: number): number;
  max(i: number): number;
  /** The difference between the two least values. */
  regret(i: number): number;
  degree(i: number): number;
  conflicts(i: number): number;
}

/** For each standard choice, a rank: the first variable with the lowest one is taken. */
export const VARIABLE_CHOICES = {
  input_order: () => -Infinity,
  first_fail: (c, i) => c.size(i),
  anti_first_fail: (c, i) => -c.size(i),
  smallest: (c, i) => c.min(i),
  largest: (c, i) => -c.max(i),
  occurrence: (c, i) => -c.degree(i),
  most_constrained: (c, i) => c.size(i) + 1 / (2 + c.degree(i)),
  max_regret: (c, i) => -c.regret(i),
  dom_w_deg: (c, i) => c.size(i) / (1 + c.degree(i) + c.conflicts(i)),
  // Conflicts stand in for the reduction of the search space that earlier decisions on the variable made.
  impact: (c, i) => -c.conflicts(i) / c.size(i),
} satisfies Record<string, (candidates: Candidates, i: number) => number>;

export type VariableChoice = keyof typeof VARIABLE_CHOICES;
