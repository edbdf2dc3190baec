import { DEFAULT_THRESHOLDS } from '../../src/engine/scheduling/model/thresholds.js';
import { Board } from '../../src/engine/search/board.js';
import { Solver } from '../../src/engine/solver.js';
import { DEFAULT_TUNING } from '../../src/engine/search/tuning.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';

/** Makes restarts, clause deletion and neighbourhood search happen within a few conflicts. */
export const RESTLESS = {
  ...DEFAULT_TUNING,
  restartScale: 1,
  firstClauseLimit: 2,
  clauseLimitStep: 1,
  lastClauseLimit: 6,
  opening: 0,
  headStart: 0,
  firstRound: 2000,
  longestJump: 4,
  cyclePatience: 0,
  regionSize: 3,
};

/** Brings on all reasoning at once. Machines are ordered by pairs or time-tabled, so seeds take turns at that. */
export const zeroThresholds = (seed) => ({
  ...Object.fromEntries(Object.keys(DEFAULT_THRESHOLDS).map((name) => [name, 0])),
  orderedPairs: seed % 4 === 0 ? 0 : Infinity,
});

/** Every solution that the solver reports, in order, and the bounds that it claims on the way. */
export function solve(model, { free = true, seed = 0, tuning = RESTLESS, thresholds = zeroThresholds(seed) } = {}) {
  const problem = runToEnd(load(model, { thresholds }));
  const [solutions, bounds] = [[], []];
  const board = new Board(problem.objective, {
    solution: (assignment) => solutions.push(problem.solutionOf(assignment)),
    bound: (bound) => bounds.push(bound),
  });
  runToEnd(new Solver(problem, board, { free, seed, tuning, repost: (options) => load(model, options) }).run());
  return { solutions, bounds };
}
