import { Draft } from '../draft.js';

/**
 * A trip visits `n` stops from a depot, which has the number `n`. A stop has a window, a duration and a due time.
 * The goal is the least distance, the earliest return or the least weighted tardiness.
 */
export function randomTrip(seed, least, most) {
  const d = new Draft(seed);
  const n = d.between(least, most);
  const goal = d.random.pick(['distance', 'distance', 'return', 'tardiness']);
  const lowest = goal === 'distance' && d.chance(0.2) ? -5 : 0;
  const [hasWindows, hasGaps] = [d.chance(0.5), d.chance(0.3)];
  const release = d.list(n, () => (hasWindows ? d.between(0, 8 * n) : 0));
  return {
    n,
    goal,
    isTimed: goal !== 'distance' || (lowest === 0 && d.chance(0.5)),
    leg: d.list(n + 1, () => d.list(n + 1, () => d.between(lowest, 12))),
    duration: d.list(n, () => d.between(0, 5)),
    release,
    deadline: release.map((time) => (hasWindows && d.chance(0.4) ? time + d.between(2 * n, 10 * n) : 40 * n)),
    due: d.list(n, () => d.between(0, 10 * n)),
    weight: d.list(n, () => d.between(0, 3)),
    barred: d.list(hasGaps ? n : 0, () => [d.between(0, n - 1), d.between(0, n - 1)]).filter(([a, b]) => a !== b),
  };
}

/** The cost of visiting the stops in this order, or Infinity. */
export function costOf({ n, goal, isTimed, leg, duration, release, deadline, due, weight, barred }, order) {
  let [last, time, distance, tardiness] = [n, 0, 0, 0];
  for (const stop of order) {
    time = Math.max(time + leg[last][stop], release[stop]);
    if ((isTimed && time > deadline[stop]) || barred.some(([a, b]) => a === last && b === stop)) return Infinity;
    distance += leg[last][stop];
    tardiness += weight[stop] * Math.max(0, time - due[stop]);
    [last, time] = [stop, time + duration[stop]];
  }
  return { distance: distance + leg[last][n], return: time + leg[last][n], tardiness }[goal];
}

export function* permutations(items) {
  if (items.length === 0) yield [];
  for (const item of items) for (const rest of permutations(items.filter((x) => x !== item))) yield [item, ...rest];
}

export const ordersOf = ({ n }) => [...permutations([...Array(n).keys()])];

/** The same trip with its stops numbered otherwise: the old stop `order[k]` is now `k`. */
export function renumbered(trip, order) {
  const pick = (values) => order.map((stop) => values[stop]);
  const nodes = [...order, trip.n];
  return {
    ...trip,
    ...Object.fromEntries(['duration', 'release', 'deadline', 'due', 'weight'].map((key) => [key, pick(trip[key])])),
    leg: nodes.map((from) => nodes.map((to) => trip.leg[from][to])),
    barred: trip.barred.map((pair) => pair.map((stop) => order.indexOf(stop))),
  };
}
