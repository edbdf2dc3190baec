import { hasSolution, isBetter, isClosed, type Result } from '../result.js';

/** A run that did not close its instance is charged the whole limit, so that crashing early gains nothing. */
export function chargedSeconds(result: Result): number {
  return isClosed(result) ? result.seconds : result.timeLimit;
}

export function isAnswered(result: Result): boolean {
  return isClosed(result) || hasSolution(result);
}

export interface Scoring {
  /** Times are rounded down, as in the MiniZinc Challenge, before they split a point. */
  wholeSeconds?: boolean;
}

/** The points for `a` against `b`. If neither has an answer, neither gets any. */
export function points(a: Result, b: Result, { wholeSeconds }: Scoring = {}): number {
  if (!isAnswered(a) || !isAnswered(b)) return Number(isAnswered(a));
  if (isClosed(a) !== isClosed(b)) return Number(isClosed(a));
  if (isBetter(a.goal, a.objective, b.objective)) return 1;
  if (isBetter(a.goal, b.objective, a.objective)) return 0;
  const [mine, theirs] = [a, b].map(chargedSeconds).map((seconds) => (wholeSeconds ? Math.floor(seconds) : seconds));
  return mine + theirs > 0 ? theirs / (mine + theirs) : 0.5;
}

/** How much worse than the suite's best the objective is, as a part of that best. */
export function gap({ goal, objective, known }: Result): number | undefined {
  const best = known?.best;
  if (objective === undefined || best === undefined) return undefined;
  if (objective === best) return 0;
  return best === 0 ? undefined : (goal === 'maximize' ? best - objective : objective - best) / Math.abs(best);
}

/** The best objective that the suite or any of the runs on one instance has. */
export function bestObjective(results: Result[]): number | undefined {
  const goal = results.find((result) => result.goal)?.goal;
  const objectives = results.flatMap(({ objective, known }) => [objective, known?.best]);
  return objectives.reduce((best, next) => (best === undefined || isBetter(goal, next, best) ? next : best), undefined);
}

/** Berthold's primal gap: 0 at the reference, and 1 with no solution or one of the other sign. */
export function primalGap(objective: number | undefined, reference: number): number {
  if (objective === reference) return 0;
  if (objective === undefined || objective * reference < 0) return 1;
  return Math.abs(objective - reference) / Math.max(Math.abs(objective), Math.abs(reference));
}

/** The area under the primal gap up to the time limit, in seconds: small when good solutions come early. */
export function primalIntegral({ trace, seconds, objective, timeLimit }: Result, reference: number): number {
  let area = timeLimit;
  let level = 1;
  for (const [time, value] of trace ?? [[seconds, objective] as const]) {
    const drop = Math.max(0, level - primalGap(value, reference));
    area -= drop * Math.max(0, timeLimit - time);
    level -= drop;
  }
  return area;
}
