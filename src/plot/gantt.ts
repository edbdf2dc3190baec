import type { Values } from './curves.js';
import type { Name } from './names.js';
import type { Structure, Task } from './structure.js';

/** More tasks than this share rows. */
const MAX_OWN_ROWS = 40;

/** Bars with the same `group` have the same colour. A `caption` is short enough to go inside. */
export type Bar = [start: number, end: number, row: number, group: number, name: string, caption: string];

export interface Gantt {
  /** The label of each row, from the top. */
  readonly rows: string[];
  readonly bars: Bar[];
  readonly absent: string[];
}

interface Placed {
  readonly start: number;
  readonly end: number;
  readonly name: Name;
}

const spell = ({ base, indices }: Name): string => (indices.length > 0 ? `${base}[${indices.join(', ')}]` : base);

/** A row for each machine, and then rows for the tasks that are on none. */
export function ganttOf({ tasks, machines }: Structure, values: Values): Gantt {
  const gantt: Gantt = { rows: [], bars: [], absent: [] };
  const placed = new Map<Task, Placed>();
  let unnamed = 0;
  for (const task of tasks) {
    const { present, start, duration } = values.span(task);
    const name = task.name ?? { base: 'task', indices: [String(++unnamed)] };
    if (present) placed.set(task, { start, end: start + duration, name });
    else gantt.absent.push(spell(name));
  }

  const groups = new Map<string, number>();
  function addRow(label: string, row: readonly Placed[], isShared: boolean): void {
    for (const { start, end, name } of row) {
      // The first index is usually the job. Neighbours in a shared row must differ even if there is no other.
      const group = isShared || name.indices.length > 1 ? `${name.base} ${name.indices[0]}` : name.base;
      if (!groups.has(group)) groups.set(group, groups.size);
      const caption = isShared ? name.indices.join(', ') || name.base : '';
      gantt.bars.push([start, end, gantt.rows.length, groups.get(group) as number, spell(name), caption]);
    }
    gantt.rows.push(label);
  }

  for (const { title, tasks } of machines)
    addRow(
      title,
      tasks.flatMap((task) => placed.get(task) ?? []),
      true,
    );
  for (const task of machines.flatMap((machine) => machine.tasks)) placed.delete(task);
  const rest = [...placed.values()];
  if (rest.length <= MAX_OWN_ROWS) for (const task of rest) addRow(spell(task.name), [task], false);
  else for (const lane of lanesOf(rest)) addRow('', lane, true);
  return gantt;
}

/** Puts each task in the first row that is free, which takes as few rows as their overlaps allow. */
function lanesOf(tasks: readonly Placed[]): Placed[][] {
  const lanes: Placed[][] = [];
  const busyUntil: number[] = [];
  for (const task of tasks.toSorted((a, b) => a.start - b.start)) {
    let lane = 0;
    while (lane < lanes.length && busyUntil[lane] > task.start) lane++;
    (lanes[lane] ??= []).push(task);
    // A task of no duration needs room to be seen.
    busyUntil[lane] = Math.max(task.end, task.start + 1);
  }
  return lanes;
}
