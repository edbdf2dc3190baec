import type { Domains } from '../../core/domains.js';
import type { Var } from '../../core/types.js';
import type { Resource, Schedule } from '../model/schedule.js';
import type { Task } from '../model/task.js';
import { postMachineLoads } from './machine-loads.js';
import { type Tails, tailsBefore } from './tails.js';

/** Beyond this many tasks on a resource, only the set of all of them is tried. */
const MAX_SUBSET_TASKS = 1_000;

/** The least height times duration of a task that is surely present. */
export interface Load {
  readonly task: Task;
  readonly energy: number;
}

/** Posts the bounds on the objective that follow from the sheer amount of work on the resources. */
export function* postEnergyBounds(schedule: Schedule, objective: Var): Generator<void, void> {
  const { engine, resources } = schedule;
  const { domains } = engine;
  const tails = tailsBefore(schedule, objective);
  for (const resource of resources) {
    const loads = loadsOn(domains, resource);
    const { capacity } = resource;
    engine.requireMin(
      objective,
      capacity === objective
        ? leastCapacity(domains, loads)
        : leastMakespan(domains, loads, domains.max(capacity), tails),
    );
    yield;
  }
  postMachineLoads(schedule, objective, tails);
}

/** Empty unless the resource is a plain one, on which every task takes room and none gives any. */
function loadsOn(domains: Domains, { activities }: Resource): Load[] {
  if (!activities.every(({ height, covers }) => covers && domains.min(height) >= 0)) return [];
  return activities
    .filter(({ task }) => domains.isTrue(task.presence) && !task.isEndless)
    .map(({ task, height }) => ({ task, energy: domains.min(task.duration) * domains.min(height) }))
    .filter(({ energy }) => energy > 0);
}

/** The tasks with at least some head and some tail need their energy over the capacity in between. */
export function leastMakespan(domains: Domains, all: readonly Load[], capacity: number, tails: Tails): number {
  const loads = all
    .map(({ task, energy }) => ({ head: task.start.min(domains), energy, tail: tails(task) }))
    .filter(({ tail }) => tail > -Infinity);
  loads.sort((a, b) => b.tail - a.tail);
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

function leastCapacity(domains: Domains, loads: readonly Load[]): number {
  const energy = loads.reduce((sum, load) => sum + load.energy, 0);
  const from = loads.reduce((time, { task }) => Math.min(time, task.start.min(domains)), Infinity);
  const to = loads.reduce((time, { task }) => Math.max(time, task.end.max(domains)), -Infinity);
  return to > from && Number.isSafeInteger(energy) ? Math.ceil(energy / (to - from)) : -Infinity;
}
