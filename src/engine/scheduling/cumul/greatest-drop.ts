import { type Lit, TRUE } from '../../core/types.js';
import { isPlain, type Schedule } from '../model/schedule.js';
import type { Time } from '../model/task.js';

/** A change of a level that may be downwards, by at most `size`. */
export interface Drop {
  readonly presence: Lit;
  readonly time: Time;
  readonly size: number;
}

/** Times of which at most `room` fall on one instant: fixed ones, or the starts or the ends of a resource's tasks. */
interface Gate {
  readonly room: number;
  /** What drops at each of them. */
  readonly sizes: Map<string, number>;
}

const keyOf = (presence: Lit, { lower, offset }: Time): string => `${presence} ${lower} ${offset}`;

/** The most that can drop at one instant, given that tasks which start or end together have to fit on their resources. */
export function greatestDrop(schedule: Schedule, drops: readonly Drop[]): number {
  const gateAt = narrowestGates(schedule);
  const { domains } = schedule.engine;
  const fixed: Gate = { room: 1, sizes: new Map() };
  let total = 0;
  for (const { presence, time, size } of drops) {
    const isFixed = domains.isFixed(time.lower);
    const key = isFixed ? `${time.min(domains)}` : keyOf(gateAt.has(keyOf(presence, time)) ? presence : TRUE, time);
    const sizes = (isFixed ? fixed : gateAt.get(key))?.sizes;
    if (sizes) sizes.set(key, (sizes.get(key) ?? 0) + size);
    else total += size;
  }
  for (const { room, sizes } of new Set([fixed, ...gateAt.values()]))
    for (const size of [...sizes.values()].sort((a, b) => b - a).slice(0, room)) total += size;
  return total;
}

function narrowestGates({ engine: { domains }, resources, tasks }: Schedule): Map<string, Gate> {
  const gateAt = new Map<string, Gate>();
  for (const { activities, capacity } of resources.filter((resource) => isPlain(domains, resource))) {
    const taking = activities.filter(
      ({ task, height }) => !task.isEndless && domains.min(task.duration) > 0 && domains.min(height) > 0,
    );
    const lowest = taking.reduce((least, { height }) => Math.min(least, domains.min(height)), Infinity);
    const room = Math.max(0, Math.floor(domains.max(capacity) / lowest));
    for (const point of ['start', 'end'] as const) {
      const gate = { room, sizes: new Map() };
      for (const { task } of taking) {
        const key = keyOf(task.presence, tasks.plain(task.interval)[point]);
        if (room < (gateAt.get(key)?.room ?? Infinity)) gateAt.set(key, gate);
      }
    }
  }
  return gateAt;
}
