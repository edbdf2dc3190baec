import type { Engine } from '../../core/engine.js';
import { type Lit, not, positive, TRUE, type Var } from '../../core/types.js';
import type { Resource } from '../model/schedule.js';
import type { Activity } from '../model/task.js';
import { probe, raisedVariables } from './probe.js';

/** A task that rules out more than this many others is taken for their rival, and not for another way to do them. */
const MAX_SIBLINGS = 32;
/** A variable that the whole model shares must not make it one job. */
const MAX_DEMANDS = 512;

/** An activity, and the position of its resource. */
export interface Demand extends Activity {
  readonly resource: number;
}

/** Demands that one choice settles together. Any grouping gives true bounds; a good one gives high bounds. */
export type Job = readonly Demand[];

/** Groups the demands that share an open variable, and then the optional ones that exclude each other. */
export function* findJobs(engine: Engine, resources: readonly Resource[]): Generator<void, Job[]> {
  const demands = resources.flatMap(({ activities }, resource) =>
    activities.map(({ task, height, covers }) => ({ task, height, covers, resource })),
  );
  yield;
  const jobs = yield* groupedByVariables(engine, demands);
  return yield* joinedByExclusion(engine, jobs);
}

/** The distinct presences of a job that are still open. */
export function openPresences({ domains }: Engine, job: Job): Lit[] {
  const presences = new Set(job.map(({ task }) => task.presence));
  return [...presences].filter((presence) => !domains.isTrue(presence) && !domains.isFalse(presence));
}

function* groupedByVariables(engine: Engine, demands: readonly Demand[]): Generator<void, Job[]> {
  const { domains } = engine;
  const variablesOf = ({ task: { interval }, height }: Demand): Var[] =>
    [interval.start, interval.duration, height, domains.literals.variable[interval.presence]]
      .filter((x) => !domains.isFixed(x))
      .map(positive);
  const sharing = new Map<Var, Demand[]>();
  for (const demand of demands) {
    for (const x of variablesOf(demand)) if (!sharing.get(x)?.push(demand)) sharing.set(x, [demand]);
    engine.steps += 50;
    yield;
  }
  const jobs: Job[] = [];
  const left = new Set(demands);
  for (const first of left) {
    const job = new Set([first]);
    for (const demand of job) {
      left.delete(demand);
      for (const x of variablesOf(demand)) {
        for (const other of sharing.get(x) ?? []) if (job.size < MAX_DEMANDS && left.delete(other)) job.add(other);
        sharing.delete(x);
      }
    }
    jobs.push([...job]);
    engine.steps += 50 * job.size;
    yield;
  }
  return jobs;
}

function* joinedByExclusion(engine: Engine, all: readonly Job[]): Generator<void, Job[]> {
  const { domains } = engine;
  const jobs: Job[] = [];
  /** The jobs with just one presence, by the variable that rises when they become absent. */
  const single = new Map<Var, { job: Job; presence: Lit }>();
  for (const job of all) {
    const [presence = TRUE, ...others] = openPresences(engine, job);
    const absence = domains.literals.variable[not(presence)];
    if (presence === TRUE || others.length > 0 || single.has(absence)) jobs.push(job);
    else single.set(absence, { job, presence });
  }
  for (const [absence, { job, presence }] of single) {
    single.delete(absence);
    const excluded = probe(engine, [presence], () => [...raisedVariables(engine)].filter((x) => single.has(x)));
    // Or its siblings would seem to have a way in which none of them runs.
    if (!excluded) engine.addClause([not(presence)]);
    const siblings = excluded && excluded.length <= MAX_SIBLINGS ? excluded : [];
    jobs.push([...job, ...siblings.flatMap((x) => single.get(x)?.job ?? [])]);
    for (const x of siblings) single.delete(x);
    yield;
  }
  return jobs;
}
