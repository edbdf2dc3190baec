// Random lines and ovens: jobs that choose a resource with set-ups, states or batches, as plain data and as a model.
import { IntSet } from '../../src/flatzinc/int-set.js';
import { spansOf, levelsAre } from '../../src/globals/scheduling/definitions.js';
import { costOfSequence, keepSetups, keepStates } from '../../src/globals/scheduling/sequence-definitions.js';
import { Draft } from './draft.js';

export const KINDS = ['disjunctive_setups', 'always_in_state', 'always_in_batches'];

export function randomLine(seed, count, { kind = KINDS[seed % 3], horizon = 6 * count, shortest = 0 } = {}) {
  const d = new Draft(seed);
  const size = d.between(1, 4);
  const matrix = (entries) => d.list(size * size, () => d.random.pick(entries));
  const isLinked = d.chance(0.4);
  const resources = d.between(1, 2);
  return {
    kind,
    horizon,
    times: matrix(
      d.random.pick([
        [0, 0, 1, 4],
        [1, 2],
        [0, 1, 2, 3],
      ]),
    ),
    costs: d.chance(0.5)
      ? matrix(
          d.random.pick([
            [-2, 0, 3],
            [0, 1, 5],
          ]),
        )
      : undefined,
    capacity: kind !== KINDS[0] && d.chance(0.7) ? 3 : undefined,
    minimisesMakespan: d.chance(0.3),
    jobs: d.list(count, (j) => ({
      family: d.between(1, size),
      duration: Math.max(shortest, d.random.pick([0, 1, 1, 2, 2, 3])),
      height: d.between(1, 2),
      release: d.between(0, count >> 1),
      weight: d.between(1, 3),
      after: isLinked && j > 0 && d.chance(0.4) ? d.between(0, j - 1) : undefined,
      choices: resources > 1 && d.chance(0.6) ? [0, 1] : [d.between(0, resources - 1)],
    })),
  };
}

/** The same with all times and costs multiplied. No job may be empty, since starts would still differ by only 1. */
export const scaled = (line, factor) => ({
  ...line,
  horizon: factor * line.horizon,
  times: line.times.map((time) => factor * time),
  costs: line.costs?.map((cost) => factor * cost),
  jobs: line.jobs.map((job) => ({ ...job, duration: factor * job.duration, release: factor * job.release })),
});

/** Infinite if the plan, a start and a resource for each of the first jobs, breaks a constraint for good. */
export function costOf({ kind, jobs, times, costs, capacity, minimisesMakespan }, plan) {
  const column = (name) => jobs.map((job) => job[name]);
  const ends = plan.map(({ start }, j) => start + jobs[j].duration);
  if (jobs.some(({ after }, j) => after !== undefined && plan[j].start < ends[after])) return Infinity;
  let cost = minimisesMakespan
    ? Math.max(...ends)
    : plan.reduce((sum, { start }, j) => sum + jobs[j].weight * start, 0);
  for (const r of [0, 1]) {
    const spans = spansOf(
      plan.map(({ resource }) => resource === r),
      plan.map(({ start }) => start),
      column('duration'),
    );
    const family = column('family');
    const holds =
      kind === KINDS[0] ? keepSetups(spans, family, times) : keepStates(spans, family, times, kind === KINDS[2]);
    const loads = spans.map((span, j) => ({ ...span, height: jobs[j].height }));
    if (!holds || (capacity && !levelsAre(loads, (level) => level <= capacity))) return Infinity;
    if (costs) cost += costOfSequence(spans, family, costs);
  }
  return cost;
}

/** By brute force. */
export function bestPlan(line, plan = []) {
  const job = line.jobs[plan.length];
  if (!job) return { plan, cost: costOf(line, plan) };
  let best = { plan, cost: Infinity };
  for (const resource of job.choices) {
    for (let start = job.release; start <= line.horizon; start++) {
      const found = bestPlan(line, [...plan, { start, resource }]);
      if (found.cost < best.cost) best = found;
    }
  }
  return best;
}

export function writeLine({ kind, jobs, horizon, times, costs, capacity, minimisesMakespan }) {
  const d = new Draft(0);
  const range = (min, max) => d.variable('int', IntSet.range(min, max));
  const starts = jobs.map(({ release }) => range(release, horizon));
  const chosen = jobs.map(({ choices }) => choices.map(() => choices.length === 1 || d.variable('bool')));
  for (const both of chosen) if (both.length > 1) d.add('bool_not', both);
  jobs.forEach(({ after }, j) => {
    if (after !== undefined) d.add('int_lin_le', [[1, -1], [starts[after], starts[j]], -jobs[after].duration]);
  });
  const limit = 20 * horizon * jobs.length;
  const terms = minimisesMakespan ? [[1, range(0, limit)]] : jobs.map(({ weight }, j) => [weight, starts[j]]);
  if (minimisesMakespan)
    jobs.forEach(({ duration }, j) => d.add('int_lin_le', [[1, -1], [starts[j], terms[0][1]], -duration]));
  for (const r of [0, 1]) {
    const members = [...jobs.keys()].filter((j) => jobs[j].choices.includes(r));
    const column = (name) => members.map((j) => jobs[j][name]);
    const tasks = [members.map((j) => chosen[j][jobs[j].choices.indexOf(r)]), members.map((j) => starts[j])];
    d.add(`tscumul_${kind}`, [...tasks, column('duration'), column('family'), times]);
    if (capacity) d.add('tscumul_cumulative_opt', [...tasks, column('duration'), column('height'), capacity]);
    if (costs)
      d.add('tscumul_sequence_cost', [
        ...tasks,
        column('family'),
        costs,
        terms[terms.push([1, range(-limit, limit)]) - 1][1],
      ]);
  }
  const isOneTerm = minimisesMakespan && !costs;
  const objective = isOneTerm ? terms[0][1] : range(-limit, limit);
  if (!isOneTerm)
    d.add('int_lin_eq', [[...terms.map(([weight]) => weight), -1], [...terms.map(([, x]) => x), objective], 0]);
  return {
    model: d.model({ method: 'minimize', objective }),
    planIn: (solution) =>
      jobs.map(({ choices }, j) => ({
        start: solution[starts[j].index],
        resource: choices.find((_, k) => chosen[j][k] === true || solution[chosen[j][k].index]),
      })),
    valuesOf: (plan) =>
      plan.flatMap(({ start, resource }, j) => [
        [starts[j], start],
        ...(chosen[j].length > 1 ? [[chosen[j][1], resource]] : []),
      ]),
  };
}
