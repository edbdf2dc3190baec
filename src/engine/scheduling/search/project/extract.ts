import { type Lit, TRUE, type Var } from '../../../core/types.js';
import { longestPaths } from '../../model/paths.js';
import type { Schedule } from '../../model/schedule.js';
import { type Arc, type Demand, type Job, type Mode, netDemands, type Project } from './project.js';

/** How far to look for the jobs that follow a job through other variables, such as its end. */
const PATH_STEPS = 2_000;

interface Use {
  readonly presence: Lit;
  readonly duration: number;
  readonly demand: Demand;
}

export interface Extracted extends Project {
  /** Whether the objective is a time that jobs must precede. If not, a plan's makespan is just its last end. */
  readonly minimisesMakespan: boolean;
}

/**
 * Reads a project off the root of a posted model. Durations and heights are taken at their least, and an optional
 * task that is no mode of an alternative is taken to be absent.
 */
export function* extractProject(schedule: Schedule, objective: Var | undefined): Generator<void, Extracted> {
  const { domains, precedences } = schedule.engine;
  const uses = yield* usesByStart(schedule);
  const modes = new Map<Var, Mode[]>();
  const background: Demand[] = [];
  for (const [start, list] of uses) {
    const choices = modesOf(schedule, start, list);
    const at = domains.min(start);
    if (choices.length > 1 || !domains.isFixed(start)) modes.set(start, choices);
    else for (const d of choices[0].demands) background.push({ ...d, from: at + d.from, to: at + d.to });
    if (modes.size % 256 === 255) yield;
  }

  const indexOf = new Map([...modes.keys()].map((start, j) => [start, j]));
  const successors: Arc[][] = [];
  const tails: number[] = [];
  for (const [start, choices] of modes) {
    const lengths = longestPaths(precedences, start, PATH_STEPS, (x) => x === objective || indexOf.has(x));
    const shortest = Math.min(...choices.map(({ duration }) => duration));
    const later = [...lengths].filter(([x, length]) => x !== start && length >= 0 && indexOf.has(x));
    successors.push(later.map(([x, length]) => ({ job: indexOf.get(x) as number, lag: length - shortest })));
    tails.push(((objective !== undefined ? lengths.get(objective) : undefined) ?? -Infinity) - shortest);
    if (tails.length % 256 === 0) yield;
  }

  const minimisesMakespan = tails.some((tail) => tail > -Infinity);
  const jobs = [...modes].map(([start, choices], j) => ({
    start,
    release: domains.min(start),
    latestStart: domains.max(start),
    tail: tails[j] > -Infinity ? tails[j] : 0,
    modes: choices,
    predecessors: [],
    successors: successors[j],
  }));
  const capacities = schedule.resources.map(({ capacity }) => domains.max(capacity));
  return { jobs: topologically(jobs), capacities, background: netDemands(background), minimisesMakespan };
}

function* usesByStart({ engine, resources, alternatives }: Schedule): Generator<void, Map<Var, Use[]>> {
  const { domains } = engine;
  const uses = new Map<Var, Use[]>();
  for (const [resource, { activities }] of resources.entries()) {
    // A resource that holds only within a window is left to the engine.
    if (!activities.every(({ covers }) => covers)) continue;
    for (const { task, height } of activities) {
      const { start } = task.interval;
      const presence = domains.isTrue(task.presence) ? TRUE : task.presence;
      if (presence !== TRUE && !alternatives.has(start)) continue;
      const duration = domains.min(task.duration);
      const [from, to] = [task.followsInterval ? duration : 0, task.isEndless ? Infinity : duration];
      if (!uses.has(start)) uses.set(start, []);
      uses.get(start)?.push({ presence, duration, demand: { resource, from, to, height: domains.min(height) } });
    }
    yield;
  }
  return uses;
}

function modesOf({ engine, alternatives }: Schedule, start: Var, uses: readonly Use[]): Mode[] {
  const { domains } = engine;
  const mode = (presence: Lit, duration: number): Mode => {
    const own = uses.filter((use) => use.presence === TRUE || use.presence === presence);
    return { presence, duration, demands: netDemands(own.map(({ demand }) => demand)) };
  };
  const options = alternatives.get(start)?.modes.filter(({ presence }) => !domains.isFalse(presence));
  if (options) return options.map(({ presence, duration }) => mode(presence, domains.min(duration)));
  return [
    mode(
      TRUE,
      uses.reduce((longest, use) => Math.max(longest, use.duration), 0),
    ),
  ];
}

/** The jobs renumbered so that arcs go forwards, without the arcs that would close a cycle. */
function topologically(jobs: readonly Job[]): Job[] {
  const waiting = new Int32Array(jobs.length);
  for (const { successors } of jobs) for (const { job } of successors) waiting[job]++;
  const order = [...jobs.keys()].filter((j) => waiting[j] === 0);
  for (let next = 0, stuck = 0; next < jobs.length; next++) {
    if (next === order.length) {
      while (waiting[stuck] <= 0) stuck++;
      waiting[stuck] = 0;
      order.push(stuck);
    }
    for (const { job } of jobs[order[next]].successors) if (--waiting[job] === 0) order.push(job);
  }

  const position = new Int32Array(jobs.length);
  order.forEach((j, at) => (position[j] = at));
  const predecessors = jobs.map((): Arc[] => []);
  return order.map((j, at) => {
    const successors = jobs[j].successors
      .map(({ job, lag }) => ({ job: position[job], lag }))
      .filter(({ job }) => job > at);
    for (const { job, lag } of successors) predecessors[job].push({ job: at, lag });
    return { ...jobs[j], predecessors: predecessors[at], successors };
  });
}
