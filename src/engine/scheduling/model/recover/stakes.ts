import { Trial } from '../../../core/trial.js';
import { not } from '../../../core/types.js';
import type { Problem } from '../../../search/problem.js';
import type { Stakes, Work } from '../jobs.js';

const PROBE_WORK = 3_000;

/** Asks the engine how the objective depends on each job, so that it does not matter how the costs are written. */
export function* stakesOf(problem: Problem, jobs: readonly Work[]): Generator<void, Stakes[]> {
  const { engine, objective } = problem;
  const { domains } = engine;
  const trial = new Trial(engine, PROBE_WORK);
  const leastCost = (): number => (objective === undefined ? 0 : domains.min(objective));
  const stakes: Stakes[] = [];
  for (const [j, [bestFrom, bestTo]] of (yield* bestStarts(problem, jobs)).entries()) {
    const { modes, isOptional } = jobs[j];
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
    stakes.push({ bestFrom, bestTo, slope, value: (absent ?? present) - present });
    if (j % 64 === 63) yield;
  }
  return stakes;
}

/** The window of each job's start once the costs have been held down, the dearest first. */
function* bestStarts({ engine, costs }: Problem, jobs: readonly Work[]): Generator<void, [number, number][]> {
  const { domains } = engine;
  const trial = new Trial(engine);
  const glance = new Trial(engine, PROBE_WORK);
  const windowOf = ({ modes, isOptional }: Work): [number, number] | undefined => {
    for (const { start, literals } of modes) {
      const look = (): [number, number] => [domains.min(start), domains.max(start)];
      const window = isOptional || modes.at(-1)?.start !== modes[0].start ? glance.under(literals, look) : look();
      if (window) return window;
    }
    return undefined;
  };
  const windows = jobs.map((job) => windowOf(job) ?? ([0, 0] as [number, number]));
  for (const [i, { variable }] of costs.toSorted((a, b) => b.coefficient - a.coefficient).entries()) {
    for (let slack = 0; !trial.atMost(variable, domains.min(variable) + slack);) slack = 4 * slack + 1;
    if (i % 16 === 15) yield;
  }
  const best = jobs.map((job, j) => windowOf(job) ?? windows[j]);
  engine.backtrack(0);
  return best;
}
