import type { Scalar } from '../flatzinc/model.js';
import type { Load, Span } from '../globals/scheduling/definitions.js';
import { evaluateFunction } from '../globals/scheduling/function-value.js';
import type { Interval, Profile } from './structure.js';

/** The values of one solution. */
export interface Values {
  int(scalar: Scalar): number;
  span(interval: Interval): Span;
}

/** From this time until the next step's. */
export type Step = [time: number, level: number];
/** What is allowed from one time until just before another. An open side is null. */
export type Band = [from: number, to: number, lo: number | null, hi: number | null];

export function loadsOf({ nodes, intervals, heights, on }: Profile, values: Values): Load[] {
  const spans = intervals.map(values.span);
  const loads = nodes
    ? evaluateFunction(nodes, spans, heights.map(values.int))
    : spans.map(({ present, start, duration }, i) => ({ present, start, duration, height: values.int(heights[i]) }));
  return loads.filter(
    ({ present, duration }, i) => present && duration > 0 && (!on || values.int(on.choices[i]) === on.machine),
  );
}

/** The sum of the loads, at each time at which it changes. Before the first it is 0. */
export function stepsOf(loads: readonly Load[], heightOf = (load: Load): number => load.height): Step[] {
  const changes = new Map<number, number>();
  const change = (time: number, by: number): unknown => changes.set(time, (changes.get(time) ?? 0) + by);
  for (const load of loads) {
    change(load.start, heightOf(load));
    if (load.duration < Infinity) change(load.start + load.duration, -heightOf(load));
  }
  let level = 0;
  return Array.from(Float64Array.from(changes.keys()).sort())
    .filter((time) => changes.get(time) !== 0)
    .map((time) => [time, (level += changes.get(time) as number)]);
}

/** What all the limits of a function allow together, within the times that are drawn. */
export function bandsOf({ limits }: Profile, loads: readonly Load[], values: Values, axis: Stretch): Band[] {
  const rules = limits.flatMap(({ lo, hi, window }) => {
    const [min, max] = [lo === undefined ? -Infinity : values.int(lo), hi === undefined ? Infinity : values.int(hi)];
    // Where nothing executes the level is 0 and exempt, which needs showing only if 0 is not allowed anyway.
    const stretches = window ? stretchOf(values.span(window)) : min <= 0 && 0 <= max ? [axis] : covered(loads, axis);
    return stretches.map(([from, to]) => ({ from, to, min, max }));
  });
  rules.sort((a, b) => b.from - a.from);
  const times = [...new Set(rules.flatMap(({ from, to }) => [from, to]))].sort((a, b) => a - b);

  let active: typeof rules = [];
  return times.flatMap((time, i): Band[] => {
    while (rules.at(-1)?.from === time) active.push(...rules.splice(-1));
    active = active.filter(({ to }) => to > time);
    if (active.length === 0) return [];
    const lo = active.reduce((bound, { min }) => Math.max(bound, min), -Infinity);
    const hi = active.reduce((bound, { max }) => Math.min(bound, max), Infinity);
    return [[time, times[i + 1], lo > -Infinity ? lo : null, hi < Infinity ? hi : null]];
  });
}

export type Stretch = [from: number, to: number];

export const stretchOf = ({ present, start, duration }: Span): Stretch[] =>
  present ? [[start, start + duration]] : [];

/** The steps that show a function within the times that are drawn. */
export function stepsWithin(steps: readonly Step[], [from, to]: Stretch): Step[] {
  const before = steps.findLast(([time]) => time <= from);
  const inside = steps.filter(([time]) => from < time && time < to);
  return before ? [[from, before[1]], ...inside] : inside;
}

/** The times at which at least one of the loads applies. */
export function covered(loads: readonly Load[], [, end]: Stretch): Stretch[] {
  const stretches: Stretch[] = [];
  let before = 0;
  for (const [time, count] of stepsOf(loads, () => 1)) {
    if (before === 0) stretches.push([time, end]);
    if (count === 0) stretches[stretches.length - 1][1] = time;
    before = count;
  }
  return stretches;
}
