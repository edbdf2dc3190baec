import type { Engine } from '../../../core/engine.js';
import { Trial } from '../../../core/trial.js';
import { neg, not, type Var } from '../../../core/types.js';
import type { Term } from '../../../propagators/linear.js';
import type { Problem } from '../../../search/problem.js';
import type { Stakes, Work } from '../jobs.js';

const PROBE_WORK = 3_000;
/** A cost such as a makespan reaches all jobs, so the costs share this much more. */
const WORK_PER_VARIABLE = 500;

interface Window {
  bestFrom: number;
  bestTo: number;
  ownDue: number;
  readonly ownCosts: Term[];
}

/** Asks the engine how the objective depends on each job, so that it does not matter how the costs are written. */
export function* stakesOf(problem: Problem, jobs: readonly Work[], isMakespan: boolean): Generator<void, Stakes[]> {
  const { engine, objective } = problem;
  const { domains } = engine;
  const trial = new Trial(engine, PROBE_WORK);
  const leastCost = (): number => (objective === undefined ? 0 : domains.min(objective));
  const stakes: Stakes[] = [];
  for (const [j, { bestFrom, bestTo, ownDue, ownCosts }] of (yield* bestStarts(problem, jobs)).entries()) {
    const { modes, isOptional } = jobs[j];
    if (isMakespan && !isOptional) {
      stakes.push({ bestFrom, bestTo, slope: 1, ownDue, ownSlope: 1, value: 0 });
      continue;
    }
    const { start, duration, literals } = modes[0];
    const costFrom = (time: number): number => (trial.atLeast(start, time) ? leastCost() : NaN);
    const measure = (): [present: number, slope: number] => {
      const present = leastCost();
      const delay = Math.min(Math.max(1, domains.min(duration)), domains.max(start) - bestTo);
      const [onTime, late] = delay > 0 ? [costFrom(bestTo), costFrom(bestTo + delay)] : [0, 0];
      return [present, (late - onTime) / delay || 0];
    };
    const [present, slope] = (objective !== undefined && trial.under(literals, measure)) || [0, 0];
    const absent = isOptional
      ? trial.under(
          modes.map((mode) => not(mode.literals[0])),
          leastCost,
        )
      : undefined;
    const ownSlope =
      ownCosts.length > 0 ? trial.under(literals, () => slopeOf(engine, trial, ownCosts, start, ownDue)) : 0;
    stakes.push({ bestFrom, bestTo, slope, ownDue, ownSlope: ownSlope ?? 0, value: (absent ?? present) - present });
    if (j % 64 === 63) yield;
  }
  return stakes;
}

/** The window of each job's start, narrowed by holding each cost at its least in turn. */
function* bestStarts({ engine, costs }: Problem, jobs: readonly Work[]): Generator<void, Window[]> {
  const { domains } = engine;
  const { trail } = domains;
  const trial = new Trial(engine, PROBE_WORK + (WORK_PER_VARIABLE * domains.count) / costs.length);
  const windows = jobs.map(({ modes, isOptional }): Window => {
    const { start, literals } = modes[0];
    const look = (): Window => ({
      bestFrom: domains.min(start),
      bestTo: domains.max(start),
      ownDue: domains.max(start),
      ownCosts: [],
    });
    return ((isOptional || modes.some((mode) => mode.start !== start)) && trial.under(literals, look)) || look();
  });
  // The start of a job that may be absent says nothing unless it is present.
  const windowOf = new Map(
    jobs.flatMap(({ modes, isOptional }, j) =>
      isOptional || modes.some(({ start }) => start !== modes[0].start) ? [] : [[modes[0].start, windows[j]] as const],
    ),
  );
  for (const [i, cost] of costs.entries()) {
    const { variable } = cost;
    let isOwned = false;
    for (
      let slack = 0;
      !trial.atMost(variable, domains.min(variable) + slack) && domains.min(variable) + slack < domains.max(variable);
    )
      slack = 4 * slack + 1;
    for (let event = 0; event < trail.size; event++) {
      const x = trail.variable[event];
      const [below, above] = [windowOf.get(x), windowOf.get(neg(x))];
      if (below) below.bestFrom = Math.max(below.bestFrom, trail.after[event]);
      if (!above) continue;
      above.bestTo = Math.min(above.bestTo, domains.max(neg(x)));
      // A cost belongs to the first job that it reaches, unless it is the only one, as a makespan is.
      if (isOwned && costs.length > 1) continue;
      isOwned = true;
      above.ownDue = Math.min(above.ownDue, domains.max(neg(x)));
      if (!above.ownCosts.includes(cost)) above.ownCosts.push(cost);
    }
    engine.backtrack(0);
    if (i % 16 === 15) yield;
  }
  return windows.map((window) => ({ ...window, bestTo: Math.max(window.bestFrom, window.bestTo) }));
}

/** How fast some costs rise once a start is past its due time. The caller backtracks. */
function slopeOf({ domains }: Engine, trial: Trial, costs: readonly Term[], start: Var, due: number): number {
  const from = Math.max(due, domains.min(start));
  const costFrom = (time: number): number =>
    trial.atLeast(start, time)
      ? costs.reduce((sum, { coefficient, variable }) => sum + coefficient * domains.min(variable), 0)
      : NaN;
  const onTime = costFrom(from);
  return costFrom(from + 1) - onTime || 0;
}
