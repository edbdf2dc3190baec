import { type Lit, TRUE, type Var } from '../../core/types.js';
import { indicator } from '../../propagators/logic.js';
import { postLinear, term } from '../../propagators/post-linear.js';
import type { Schedule } from '../model/schedule.js';
import type { Task } from '../model/task.js';
import type { Tails } from './tails.js';

const WEIGHT_ROUNDS = 300;
const WEIGHT_SCALE = 240;

interface Choice {
  readonly presence: Lit;
  readonly machine: number;
  readonly duration: number;
}

/**
 * Where tasks choose among machines: each machine's load fits before the objective, and so does a weighted sum of
 * the loads, in which every task counts at least its cheapest choice.
 */
export function postMachineLoads({ engine, resources, alternatives }: Schedule, objective: Var, tailOf: Tails): void {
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
