// What a plant means, time by time, with nothing of the product. A schedule is a place for each task.

/** The level at each time at which the resource's limits hold. */
export function levelsOn({ tasks, resources, origin }, r, schedule) {
  const { kind, from, to } = resources[r];
  let last = kind === 'window' ? to - 1 : origin;
  if (kind !== 'window')
    for (const { present, start, duration } of schedule) if (present) last = Math.max(last, start + duration);
  const levels = [];
  for (let time = kind === 'window' ? from : origin; time <= last; time++) {
    let level = 0;
    let isCovered = kind === 'window';
    for (let i = 0; i < schedule.length; i++) {
      const { present, start, duration, way } = schedule[i];
      const height = tasks[i].ways[way].heights[r];
      if (!present || !isOn(tasks[i], r, height)) continue;
      // A stock is taken from at a task's start, and added to at its end.
      const executes =
        kind !== 'stock'
          ? start <= time && time < start + duration
          : start + (givesAtEnd(tasks[i], r) ? duration : 0) <= time;
      if (executes) level += height;
      isCovered ||= executes;
    }
    if (isCovered) levels.push(level);
  }
  return levels;
}

export const givesAtEnd = ({ ways }, r) => ways[0].heights[r] > 0;

/** A task whose way is an index is on a resource in all its ways, weightless where it has no height. */
const isOn = ({ ways, spelling }, r, height) =>
  height !== null || (spelling === 'index' && ways.some(({ heights }) => heights[r] !== null));

function keepsSetups({ tasks, resources }, r, schedule) {
  const here = [...tasks.keys()].filter(
    (i) => schedule[i].present && tasks[i].ways[schedule[i].way].heights[r] !== null,
  );
  const precedes = (i, j) =>
    schedule[i].start + schedule[i].duration + (tasks[i].family === tasks[j].family ? 0 : resources[r].setup) <=
    schedule[j].start;
  return here.every((i) => here.every((j) => i >= j || precedes(i, j) || precedes(j, i)));
}

export function isValid(plant, schedule) {
  const keepsLag = ({ from, to, afterEnd, lag }) => {
    const [a, b] = [schedule[from], schedule[to]];
    return !a.present || !b.present || a.start + (afterEnd ? a.duration : 0) + lag <= b.start;
  };
  const keepsLimits = ({ kind, lo, hi }, r) => {
    if (kind === 'setups') return keepsSetups(plant, r, schedule);
    if (
      kind === 'cumulative' &&
      hi < 0 &&
      plant.tasks.some(({ ways }) => ways.some(({ heights }) => heights[r] !== null))
    )
      return false;
    return levelsOn(plant, r, schedule).every((level) => lo <= level && level <= (kind === 'machine' ? 1 : hi));
  };
  return plant.lags.every(keepsLag) && plant.resources.every(keepsLimits);
}

/** Whether the resource's capacity is a variable from 0 to `hi` that the objective pays for. */
export const isHired = ({ objective }, { kind, hi }, r) =>
  kind === 'cumulative' && hi >= 0 && (objective === 'costs' || (objective === 'peak' && r === 0));

export function costOf(plant, schedule) {
  const { tasks, resources, objective, origin } = plant;
  let cost = objective === 'makespan' ? origin : 0;
  tasks.forEach((task, i) => {
    const { present, start, duration, way } = schedule[i];
    if (objective === 'makespan' && present && task.inMakespan) cost = Math.max(cost, start + duration);
    if (objective !== 'costs') return;
    const timing =
      task.lateWeight * Math.max(0, start + duration - task.due) + task.shiftWeight * Math.abs(start - task.due);
    cost += present ? task.ways[way].cost + timing : task.penalty;
  });
  resources.forEach((resource, r) => {
    if (isHired(plant, resource, r))
      cost += (objective === 'peak' ? 1 : resource.wage) * Math.max(0, ...levelsOn(plant, r, schedule));
  });
  return cost;
}

/** The best schedule by enumeration, or undefined if there is none. */
export function bestSchedule(plant) {
  const places = plant.tasks.map(({ est, lst, ways, stretch, isOptional }) => {
    const all = isOptional ? [{ present: false, start: est, way: 0, duration: ways[0].duration }] : [];
    for (let start = est; start <= lst; start++)
      for (const [way, { duration }] of ways.entries())
        for (let extra = 0; extra <= stretch; extra++)
          all.push({ present: true, start, way, duration: duration + extra });
    return all;
  });
  const schedule = [];
  let [best, least] = [undefined, Infinity];
  const extend = (i) => {
    if (i < places.length) for (schedule[i] of places[i]) extend(i + 1);
    else if (costOf(plant, schedule) < least && isValid(plant, schedule))
      [best, least] = [[...schedule], costOf(plant, schedule)];
  };
  extend(0);
  return best;
}

export const withPlanted = (plant, schedule) => ({
  ...plant,
  tasks: plant.tasks.map((task, i) => ({ ...task, planted: schedule[i] })),
});

export const plantedCost = (plant) =>
  costOf(
    plant,
    plant.tasks.map(({ planted }) => planted),
  );
