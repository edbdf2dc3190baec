import type { Domains } from '../../core/domains.js';
import { type Lit, neg, TRUE, type Var } from '../../core/types.js';
import { indicator } from '../logic.js';
import { postLinear, term } from '../post-linear.js';
import { longestPaths } from './paths.js';
import type { Resource, Schedule } from './schedule.js';
import type { Task } from './task.js';

/** Work that must be done between a head and the objective less a tail. */
interface Load {
  readonly head: number;
  readonly energy: number;
  readonly tail: number;
}

/** Beyond this many tasks on a resource, only the set of all of them is tried. */
const MAX_SUBSET_TASKS = 1_000;
const WEIGHT_ROUNDS = 300;
const WEIGHT_SCALE = 240;

/** Posts the bounds on the objective that follow from the sheer amount of work on the resources. */
export function* postObjectiveBounds(schedule: Schedule, objective: Var): Generator<void, void> {
  const { engine, resources } = schedule;
  const { domains, precedences } = engine;
  const lengths = longestPaths(precedences, neg(objective), 20 * precedences.edgeCount);
  const tailOf = (task: Task): number => tailAfter(schedule, task, lengths);
  for (const resource of resources) {
    const loads = loadsOn(domains, resource, tailOf);
    if (resource.capacity === objective) engine.requireMin(objective, leastCapacity(domains, resource));
    else engine.requireMin(objective, leastMakespan(loads, domains.max(resource.capacity)));
    yield;
  }
  postMachineLoads(schedule, objective, tailOf);
}

/** How long after the task's end the objective is at least, given the longest paths back from it. */
function tailAfter({ engine, alternatives }: Schedule, { interval }: Task, lengths: ReadonlyMap<Var, number>): number {
  const { domains } = engine;
  const toObjective = (x: Var): number => lengths.get(neg(x)) ?? -Infinity;
  const duration = alternatives
    .get(interval.start)
    ?.modes.some((mode) => mode.presence === interval.presence && mode.duration === interval.duration)
    ? alternatives.get(interval.start)?.duration
    : interval.duration;
  let tail = toObjective(interval.start) - domains.max(interval.duration);
  engine.precedences.forEachSuccessor(interval.start, (to, length, gap) => {
    if (gap === duration) tail = Math.max(tail, length - domains.min(gap) + toObjective(to));
  });
  return tail;
}

/** Empty unless the resource is a plain one, on which every task takes room and none gives any. */
function loadsOn(domains: Domains, { activities }: Resource, tailOf: (task: Task) => number): Load[] {
  if (!activities.every(({ height, covers }) => covers && domains.min(height) >= 0)) return [];
  return activities
    .filter(({ task }) => domains.isTrue(task.presence) && !task.isEndless)
    .map(({ task, height }) => ({
      head: task.start.min(domains),
      energy: domains.min(task.duration) * domains.min(height),
      tail: tailOf(task),
    }))
    .filter(({ energy }) => energy > 0);
}

/** The tasks with at least some head and some tail need their energy over the capacity in between. */
export function leastMakespan(all: readonly Load[], capacity: number): number {
  const loads = all.filter(({ tail }) => tail > -Infinity).sort((a, b) => b.tail - a.tail);
  const heads = [...new Set(loads.map(({ head }) => head))].sort((a, b) => a - b);
  let bound = -Infinity;
  for (const from of loads.length > MAX_SUBSET_TASKS ? heads.slice(0, 1) : heads) {
    let energy = 0;
    for (const load of loads) {
      if (load.head < from || !Number.isSafeInteger(energy + load.energy)) continue;
      energy += load.energy;
      bound = Math.max(bound, from + Math.ceil(energy / capacity) + load.tail);
    }
  }
  return capacity > 0 ? bound : -Infinity;
}

function leastCapacity(domains: Domains, resource: Resource): number {
  const loads = loadsOn(domains, resource, () => 0);
  const energy = loads.reduce((sum, load) => sum + load.energy, 0);
  const from = loads.reduce((time, { head }) => Math.min(time, head), Infinity);
  const to = resource.activities.reduce(
    (time, { task }) => (task.isEndless ? time : Math.max(time, task.end.max(domains))),
    -Infinity,
  );
  return loads.length > 0 && Number.isSafeInteger(energy) ? Math.ceil(energy / (to - from)) : -Infinity;
}

interface Choice {
  readonly presence: Lit;
  readonly machine: number;
  readonly duration: number;
}

/**
 * Where tasks choose among machines: each machine's load fits before the objective, and so does a weighted sum of
 * the loads, in which every task counts at least its cheapest choice.
 */
function postMachineLoads(
  { engine, resources, alternatives }: Schedule,
  objective: Var,
  tailOf: (task: Task) => number,
): void {
  const { domains } = engine;
  const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
  const idle: number[] = [];
  const choicesOf = new Map<Var | Task, Choice[]>();
  for (const { activities, isMachine } of resources) {
    const tasks = activities
      .map(({ task }) => task)
      .filter((task) => isMachine && tailOf(task) > -Infinity && !domains.isFalse(task.presence));
    if (tasks.length === 0) continue;
    // A machine may stay unused, so its idle time counts only as far as the objective surely goes.
    const machine =
      idle.push(
        Math.min(
          domains.min(objective),
          least(tasks.map((task) => task.start.min(domains))) + least(tasks.map(tailOf)),
        ),
      ) - 1;
    const choices = tasks.map((task) => ({ presence: task.presence, machine, duration: domains.min(task.duration) }));
    if (choices.some(({ presence }) => presence !== TRUE))
      postLoad(
        choices.map((choice) => [choice.duration, choice.presence]),
        1,
        idle[machine],
      );
    tasks.forEach((task, i) => {
      const key = task.presence === TRUE ? task : task.interval.start;
      choicesOf.set(key, [...(choicesOf.get(key) ?? []), choices[i]]);
    });
  }

  const isExactlyOne = (key: Var | Task, choices: readonly Choice[]): boolean => {
    const modes =
      typeof key === 'number'
        ? alternatives.get(key)?.modes.filter(({ presence }) => !domains.isFalse(presence))
        : choices;
    return (
      modes?.length === choices.length &&
      modes.every((mode) => choices.some(({ presence }) => presence === mode.presence))
    );
  };
  const jobs = [...choicesOf].filter(([key, choices]) => isExactlyOne(key, choices)).map(([, choices]) => choices);
  if (jobs.every((choices) => choices.length === 1)) return;
  for (const weights of [idle.map(() => 1), machineWeights(jobs, idle)]) {
    let fixed = idle.reduce((sum, time, machine) => sum + weights[machine] * time, 0);
    const extras = jobs.flatMap((choices) => {
      const costs = choices.map(({ machine, duration }) => weights[machine] * duration);
      fixed += least(costs);
      return choices.map(({ presence }, i): [number, Lit] => [costs[i] - least(costs), presence]);
    });
    postLoad(
      extras,
      weights.reduce((a, b) => a + b),
      fixed,
    );
  }

  function postLoad(costs: readonly [number, Lit][], weight: number, fixed: number): void {
    if (!Number.isSafeInteger(costs.reduce((sum, [cost]) => sum + cost, 2 * Math.abs(fixed)))) return;
    postLinear(
      engine,
      [term(-weight, objective), ...costs.map(([cost, presence]) => term(cost, indicator(engine, presence)))],
      -fixed,
    );
  }
}

/** Weights that make the bound high: multiplicative updates towards the machines that the cheapest choices overload. */
function machineWeights(jobs: readonly (readonly Choice[])[], idle: readonly number[]): number[] {
  let weights = idle.map(() => 1);
  let best = { weights, bound: -Infinity };
  for (let round = 1; round <= WEIGHT_ROUNDS; round++) {
    const loads = [...idle];
    for (const choices of jobs) {
      const cheapest = choices.reduce((a, b) =>
        weights[b.machine] * b.duration < weights[a.machine] * a.duration ? b : a,
      );
      loads[cheapest.machine] += cheapest.duration;
    }
    const bound = loads.reduce((sum, load, k) => sum + weights[k] * load, 0) / weights.reduce((a, b) => a + b);
    if (bound > best.bound) best = { weights, bound };
    const spread = Math.max(1, Math.max(...loads) - Math.min(...loads));
    weights = weights.map((weight, k) => weight * Math.exp((loads[k] - bound) / spread / round ** 0.6));
  }
  const greatest = Math.max(...best.weights);
  return best.weights.map((weight) => Math.round((WEIGHT_SCALE * weight) / greatest));
}
