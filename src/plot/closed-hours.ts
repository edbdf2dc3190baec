import type { Stretch } from './curves.js';

/** The first and last time of each open stretch, in order. */
export type Calendar = readonly number[];

/** The parts of a stretch in which any of the calendars is closed. */
export function closedIn(calendars: readonly Calendar[], [from, to]: Stretch): Stretch[] {
  const merged: Stretch[] = [];
  for (const [start, end] of calendars.flatMap((open) => gapsOf(open, from, to)).sort(([a], [b]) => a - b)) {
    const last = merged.at(-1);
    if (last && start <= last[1]) last[1] = Math.max(last[1], end);
    else merged.push([start, end]);
  }
  return merged;
}

function gapsOf(open: Calendar, from: number, to: number): Stretch[] {
  const gaps: Stretch[] = [];
  let time = from;
  for (let k = 0; k < open.length && open[k] < to; k += 2) {
    if (open[k] > time) gaps.push([time, open[k]]);
    time = Math.max(time, open[k + 1] + 1);
  }
  return time < to ? [...gaps, [time, to]] : gaps;
}
