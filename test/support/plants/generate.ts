// A plant is a scheduling problem in plain data, so that it can be changed, enumerated, and written as FlatZinc.
//
// A task runs in one of its `ways`: a duration, which it may exceed by `stretch`, a cost, and a height on each resource
// (null where it is not on it). `planted` is its place in a schedule that the plant is built around.
import { Draft } from '../draft.js';
import { levelsOn } from './meaning.js';

export const KINDS = ['machine', 'setups', 'cumulative', 'cumulative', 'pulses', 'stock', 'window'];

export function randomPlant(seed, leastTasks, mostTasks, given = {}) {
  const d = new Draft(seed);
  const count = d.between(leastTasks, mostTasks);
  // Much reasoning applies only to plain tasks, so half of the plants have few others.
  const oddness = given.oddness ?? d.random.pick([0, 0.05, 0.2, 0.4]);
  const kinds = d.chance(0.3) ? [d.random.pick(KINDS)] : d.chance(0.3) ? ['machine', 'cumulative'] : KINDS;
  const resources = d.list(d.between(1, 3), () => randomResource(d, d.random.pick(kinds), count));
  const plant = {
    origin: 0,
    resources,
    tasks: [],
    lags: [],
    objective: given.objective ?? d.random.pick(['makespan', 'makespan', 'makespan', 'peak', 'costs', 'costs']),
  };
  for (let i = 0; i < count; i++) addTask(d, plant, count, oddness);
  for (let k = d.between(0, count); k > 0; k--) addLag(d, plant);
  resources.forEach((resource, r) => setLimits(d, plant, resource, r));
  return plant;
}

/** Takes a little from each resource, so that the planted schedule may no longer fit, nor any other. */
export function tightened(plant, seed) {
  const d = new Draft(seed);
  const resources = plant.resources.map((resource) => ({ ...resource, hi: resource.hi - d.between(0, 1) }));
  return { ...plant, resources };
}

/** Releases all tasks at once and frees them of some lags, so that it is the resources that hold them up. */
export function crowded(plant, d) {
  const lst = Math.max(...plant.tasks.map(({ planted }) => planted.start));
  return {
    ...plant,
    tasks: plant.tasks.map((task) => ({ ...task, est: 0, lst, due: d.between(0, 2) })),
    lags: plant.lags.filter(() => d.chance(0.5)),
  };
}

function randomResource(d, kind, count) {
  const from = d.between(0, count);
  return {
    kind,
    lo: -Infinity,
    hi: 1,
    wage: d.between(0, 3),
    /** For `setups`, the time between tasks of different families. */
    setup: d.between(0, 2),
    /** For `window`, the times at which the limits hold. */
    from,
    to: from + d.between(0, count),
  };
}

function randomHeight(d, { kind }, oddness) {
  if (d.chance(0.2)) return null;
  if (kind === 'machine' || kind === 'setups') return 1;
  if (kind === 'stock') return d.between(-3, 3);
  if (d.chance(oddness)) return kind === 'cumulative' ? 0 : d.between(-2, 0);
  return d.between(1, 4);
}

function addTask(d, plant, count, oddness) {
  const way = () => ({
    duration: d.chance(oddness / 2) ? 0 : d.between(1, 3),
    cost: d.between(0, 2),
    heights: plant.resources.map((resource) => randomHeight(d, resource, oddness)),
  });
  const ways = d.list(d.chance(oddness) ? 2 : 1, way);
  const start = d.between(0, count);
  const slack = count > 6 ? 4 : 2;
  const isOptional = d.chance(oddness);
  const stretch = ways.length === 1 && d.chance(oddness) ? 1 : 0;
  const task = {
    est: Math.max(0, start - d.between(0, slack + 1)),
    lst: start + d.between(0, slack),
    ways,
    spelling: d.random.pick(['index', 'alternative', 'options']),
    stretch,
    isOptional,
    family: d.between(0, 1),
    inMakespan: d.chance(0.95),
    due: start + d.between(-1, 3),
    lateWeight: d.between(0, 3),
    shiftWeight: d.chance(0.3) ? d.between(1, 2) : 0,
    penalty: d.between(0, 6),
    planted: {
      present: !isOptional || d.chance(0.6),
      start,
      way: 0,
      duration: ways[0].duration + d.between(0, stretch),
    },
  };
  plant.tasks.push(task);
  // A task that would clash with those before it stays off that machine.
  plant.resources.forEach(({ kind, setup }, r) => {
    const clashes = (other) => {
      const gap = kind === 'setups' && other.family !== task.family ? setup : 0;
      const [a, b] = [task.planted, other.planted];
      return (
        other.ways[0].heights[r] !== null &&
        a.start < b.start + b.duration + gap &&
        b.start < a.start + a.duration + gap
      );
    };
    if ((kind === 'machine' || kind === 'setups') && plant.tasks.slice(0, -1).some(clashes)) ways[0].heights[r] = null;
  });
}

/** `to` starts at least `lag` after the start or the end of `from`, if both are present. */
function addLag(d, { tasks, lags }) {
  const [from, to] = [d.random.pick(tasks), d.random.pick(tasks)];
  const afterEnd = d.chance(0.6);
  const room = to.planted.start - from.planted.start - (afterEnd ? from.planted.duration : 0);
  const lag = room >= 0 && d.chance(0.7) ? 0 : room - d.between(0, 2);
  if (from !== to) lags.push({ from: tasks.indexOf(from), to: tasks.indexOf(to), afterEnd, lag });
}

function setLimits(d, plant, resource, r) {
  if (resource.kind === 'machine' || resource.kind === 'setups') return;
  const levels = levelsOn(
    plant,
    r,
    plant.tasks.map(({ planted }) => planted),
  );
  resource.hi = Math.max(resource.kind === 'cumulative' ? 0 : -1, ...levels) + d.random.pick([0, 0, 1]);
  if (resource.kind !== 'cumulative' && d.chance(resource.kind === 'stock' ? 0.8 : 0.3))
    resource.lo = Math.min(1, ...levels) - d.between(0, 1);
}
