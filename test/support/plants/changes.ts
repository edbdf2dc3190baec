// Changes to a plant that keep its planted schedule optimal, if it was.
import { KINDS } from './generate.js';

const mindsCover = ({ lo, hi }) => lo > 0 || hi < 0;

/** A task that the objective does not see. */
function withTask(plant, d, { duration, stretch = 0, isOptional = false, heightOn }) {
  const start = d.random.pick(plant.tasks).est;
  const task = {
    ...plant.tasks[0],
    est: start,
    lst: start + d.between(0, 1),
    ways: [{ duration, cost: 0, heights: plant.resources.map(heightOn) }],
    stretch,
    isOptional,
    inMakespan: false,
    lateWeight: 0,
    shiftWeight: 0,
    penalty: 0,
    planted: { present: !isOptional, start, way: 0, duration },
  };
  return { ...plant, tasks: [...plant.tasks, task] };
}

/** A height that leaves a task no choice but to be empty or absent, on the resources where it could not help. */
const tooHigh = ({ kind, lo, hi }) =>
  kind === 'machine'
    ? 1
    : (kind === 'cumulative' && hi >= 0) || (kind === 'pulses' && lo === -Infinity)
      ? Math.max(0, hi) + 1
      : null;

function withResource(plant, resource, heightOf) {
  const extended = (task) => task.ways.map((way) => ({ ...way, heights: [...way.heights, heightOf(task)] }));
  return {
    ...plant,
    resources: [...plant.resources, { ...plant.resources[0], lo: -Infinity, wage: 0, ...resource }],
    tasks: plant.tasks.map((task) => ({ ...task, ways: extended(task) })),
  };
}

/** Maps every time by `point`, and multiplies lengths by `factor`; fixed costs too, to keep their weight. */
function retimed(plant, point, factor) {
  return {
    ...plant,
    origin: point(plant.origin),
    lags: plant.lags.map((lag) => ({ ...lag, lag: factor * lag.lag })),
    resources: plant.resources.map((r) => ({
      ...r,
      from: point(r.from),
      to: point(r.to),
      setup: factor * r.setup,
      wage: factor * r.wage,
    })),
    tasks: plant.tasks.map((task) => ({
      ...task,
      est: point(task.est),
      lst: point(task.lst),
      due: point(task.due),
      stretch: factor * task.stretch,
      penalty: factor * task.penalty,
      ways: task.ways.map((way) => ({ ...way, duration: factor * way.duration, cost: factor * way.cost })),
      planted: { ...task.planted, start: point(task.planted.start), duration: factor * task.planted.duration },
    })),
  };
}

export const stretched = (plant, factor) => retimed(plant, (time) => factor * time, factor);

export const CHANGES = {
  'an empty task': (plant, d) => withTask(plant, d, { duration: 0, stretch: d.between(0, 2), heightOn: tooHigh }),
  'an absent task': (plant, d) => withTask(plant, d, { duration: 2, isOptional: true, heightOn: tooHigh }),
  'a weightless task': (plant, d) =>
    withTask(plant, d, {
      duration: 2,
      heightOn: (resource) => (['machine', 'setups'].includes(resource.kind) || mindsCover(resource) ? null : 0),
    }),
  'a resource with no tasks': (plant, d) => withResource(plant, { kind: d.random.pick(KINDS), hi: 0 }, () => null),
  'a resource with room for all': (plant) => withResource(plant, { kind: 'pulses', hi: plant.tasks.length }, () => 1),
  'a resource that nothing can cover'(plant, d) {
    const closed = withResource(plant, { kind: 'pulses', hi: -1 }, () => null);
    const shape = d.chance(0.5) ? { duration: 2, isOptional: true } : { duration: 0, stretch: 1 };
    return withTask(closed, d, {
      ...shape,
      heightOn: (_, r) => (r === plant.resources.length ? d.between(0, 1) : null),
    });
  },
  'shifted time'(plant, d) {
    const shift = d.random.pick([-7, 5, -1e9, 1e12]);
    return retimed(plant, (time) => time + shift, 1);
  },
  'scaled time': (plant, d) => stretched(plant, d.between(2, 3)),
  'shuffled arrays'(plant, d) {
    const order = d.random.shuffled([...plant.tasks.keys()]);
    const lags = plant.lags.map((lag) => ({ ...lag, from: order.indexOf(lag.from), to: order.indexOf(lag.to) }));
    return { ...plant, tasks: order.map((i) => plant.tasks[i]), lags: d.random.shuffled(lags) };
  },
  'constant starts': (plant, d) => ({
    ...plant,
    tasks: plant.tasks.map((task) =>
      d.chance(0.3) ? { ...task, est: task.planted.start, lst: task.planted.start } : task,
    ),
  }),
};
