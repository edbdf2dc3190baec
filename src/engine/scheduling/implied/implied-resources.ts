import type { Var } from '../../core/types.js';
import { EnergyCheck } from './energy-check.js';
import { postApart } from '../machines/pair-orders.js';
import { postMachine } from '../machines/post-disjunctive.js';
import type { Schedule } from '../model/schedule.js';
import { findCliques } from './cliques.js';
import { Compatibility } from './compatibility.js';
import { leastMakespan } from './energy-bounds.js';
import { tailsBefore } from './tails.js';
import { tightestResource } from './tightest-resource.js';

/** The analysis is cubic. */
const MAX_TASKS = 150;
const MAX_CLIQUES = 2;

/** Posts resources that the model's resources and precedences imply together, and that are tighter than any of them. */
export function* postImpliedResources(schedule: Schedule, objective: Var): Generator<void, void> {
  const { engine } = schedule;
  const { domains } = engine;
  const compatibility = new Compatibility(schedule);
  const { tasks, durations } = compatibility;
  if (tasks.length < 3 || tasks.length > MAX_TASKS) return;
  compatibility.findClashes();
  const tails = tailsBefore(schedule, objective);
  const origin = Math.min(...tasks.map(({ start }) => start.min(domains)));

  /** Posts the energy bound, and says whether it is tight. */
  const bounds = (heightOf: (task: number) => number, capacity: number): boolean => {
    const loads = tasks
      .map((task, i) => ({ task, energy: heightOf(i) * durations[i] }))
      .filter(({ energy }) => energy > 0);
    const bound = leastMakespan(domains, loads, capacity, tails);
    engine.requireMin(objective, bound);
    return bound - origin >= schedule.thresholds.tightShare * (domains.max(objective) - origin);
  };

  yield;
  const cliques = findCliques(compatibility).filter((clique) => bounds((task) => Number(clique.includes(task)), 1));
  for (const clique of cliques.slice(0, MAX_CLIQUES))
    postMachine(
      schedule,
      clique.map((task) => tasks[task]),
    );
  // An order literal gives a pair that cannot overlap shorter nogoods than its start times do.
  for (let i = 0; i < tasks.length; i++) {
    for (let j = 0; j < i; j++) if (compatibility.overloads(i, j)) postApart(schedule, tasks[i], tasks[j]);
  }

  const resource = engine.infeasible ? undefined : yield* tightestResource(compatibility);
  if (!resource || !bounds((task) => resource.heights[task], resource.capacity)) return;
  const rigid = tasks.map(({ start }, i) => ({
    start: start.lower,
    duration: durations[i],
    height: resource.heights[i],
  }));
  const horizon = Math.max(...tasks.map(({ end }) => end.max(domains))) - origin;
  if (Number.isSafeInteger(tasks.length * horizon * resource.capacity))
    new EnergyCheck(
      engine,
      rigid.filter(({ height }) => height > 0),
      resource.capacity,
    );
}
