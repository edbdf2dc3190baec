import { Trial } from '../../../core/trial.js';
import { neg } from '../../../core/types.js';
import type { Jobs, Mode } from '../../model/jobs.js';
import type { Resource, ScheduledProblem, Setups } from '../../model/schedule.js';
import type { Bay } from './bay.js';
import { Floor, isSequential } from './floor.js';

/** Where an operation runs. */
export interface Place {
  readonly machine: number;
  /** Its position among the machine's set-ups or states; NONE in a bay if it needs no state. */
  readonly position: number;
  /** In a bay, what it takes of each capacity. */
  readonly heights: readonly number[];
  readonly duration: number;
}

/** One way to run an operation. */
export interface Way extends Place {
  readonly release: number;
  readonly latestStart: number;
  readonly cost: number;
}

/** The later operation starts at least `lag` after the earlier one ends. */
export interface Link {
  readonly operation: number;
  readonly lag: number;
}

export interface Operation {
  readonly ways: readonly Way[];
  readonly before: readonly Link[];
  readonly after: readonly Link[];
  /** Each unit of time by which it ends after `due` costs `weight`. */
  readonly due: number;
  readonly weight: number;
}

/** What it adds to the objective that one operation directly follows another, by their positions. */
export type LinkCost = (first: number, second: number) => number;

/** Jobs that each take one machine, in plain numbers. The fixed tasks follow them, as operations that cannot move. */
export interface Shop {
  readonly operations: readonly Operation[];
  /** By machine. */
  readonly setups: readonly (Setups | undefined)[];
  readonly costs: readonly (LinkCost | undefined)[];
  readonly bays: readonly (Bay | undefined)[];
}

/** Undefined if the jobs are more than that. Other constraints are left out, so its plans are only proposals. */
export function* shopOf(problem: ScheduledProblem, description: Jobs): Generator<void, Shop | undefined> {
  const { engine, schedule } = problem;
  const { resources } = schedule;
  const { jobs, background, bundles } = description;
  const floor = new Floor(schedule, description);
  if (!isSequential(schedule) || !floor.isSimple || bundles.length < jobs.length) return undefined;
  const trial = new Trial(engine, 3_000);
  const ways: Way[][] = [];
  for (const job of jobs) {
    if (job.isOptional) return undefined;
    const own = job.modes.map((mode) => trial.under(mode.literals, () => wayOf(problem, floor, mode)));
    if (!own.every((way) => way !== undefined)) return undefined;
    if (ways.push(own) % 64 === 0) yield;
  }

  const shortest = ways.map((own) => Math.min(...own.map(({ duration }) => duration)));
  if (
    jobs.some(({ successors }, j) => successors.some(({ lag }) => lag < 1 || (lag < shortest[j] && ways[j].length > 1)))
  )
    return undefined;
  const operations = jobs.map(({ predecessors, successors, bestFrom, ownDue, ownSlope }, j): Operation => {
    const due = ownDue + shortest[j];
    const extra = ({ cost, release, duration }: Way): number => cost - ownSlope * Math.max(0, release + duration - due);
    // What a mode costs beside lateness. With successors, their lateness cannot be told from that.
    const least = Math.min(...ways[j].map(extra));
    return {
      ways: ways[j].map((way) =>
        timed(
          way,
          Math.max(way.release, Math.min(bestFrom, way.latestStart)),
          way.latestStart,
          successors.length > 0 ? 0 : extra(way) - least,
        ),
      ),
      before: predecessors.map(({ job, lag }) => ({ operation: job, lag: lag - shortest[job] })),
      after: successors.map(({ job, lag }) => ({ operation: job, lag: lag - shortest[j] })),
      due,
      weight: ownSlope,
    };
  });
  for (const use of background) {
    const [place, release] = [floor.placeOf([use]), engine.domains.min(use.task.interval.start)];
    if (place) operations.push({ ways: [timed(place, release, release, 0)], before: [], after: [], due: 0, weight: 0 });
  }
  return {
    operations,
    setups: resources.map(({ isMachine, setups }) => (isMachine ? setups : undefined)),
    costs: resources.map((machine) => linkCostOf(problem, machine)),
    bays: floor.bays(operations.flatMap((operation) => operation.ways)),
  };
}

/** All ways are made here, so that they have one shape in the loops that read them. */
const timed = (
  { machine, position, duration, heights }: Place,
  release: number,
  latestStart: number,
  cost: number,
): Way => ({
  machine,
  position,
  duration,
  heights,
  release,
  latestStart,
  cost,
});

/** Only the costs that are terms of the objective count. */
function linkCostOf({ costs }: ScheduledProblem, { sequenceCosts = [] }: Resource): LinkCost | undefined {
  return sequenceCosts.reduce<LinkCost | undefined>((others, { total, between }) => {
    const weight = costs.reduce(
      (sum, { coefficient, variable }) =>
        sum + coefficient * (Number(variable === total) - Number(variable === neg(total))),
      0,
    );
    return weight === 0 ? others : (a, b) => weight * between(a, b) + (others?.(a, b) ?? 0);
  }, undefined);
}

/** Undefined if the duration is not settled by the mode. */
function wayOf(
  { engine: { domains }, objective }: ScheduledProblem,
  floor: Floor,
  { start, uses }: Mode,
): Way | undefined {
  const place = floor.placeOf(uses);
  if (!place || objective === undefined) return undefined;
  return timed(place, domains.min(start), domains.max(start), domains.min(objective) - domains.minBefore(objective, 0));
}
