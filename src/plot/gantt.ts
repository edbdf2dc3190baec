import { blocksOf, changesBetween } from './changeovers.js';
import { type Calendar, closedIn } from './closed-hours.js';
import type { Stretch, Values } from './curves.js';
import type { Name } from './names.js';
import type { Changeovers, Machine, Structure, Task } from './structure.js';

/** More tasks than this share rows. */
const MAX_OWN_ROWS = 40;

/** Bars with the same `group` have the same colour. A `caption` is short enough to go inside. */
export type Bar = [
  start: number,
  end: number,
  row: number,
  group: number,
  name: string,
  caption: string,
  pauses?: Stretch[],
];

/** A part of a row that is no task. */
export type Mark = [start: number, end: number, row: number, name: string];

export interface Gantt {
  /** The label of each row, from the top. */
  readonly rows: string[];
  readonly bars: Bar[];
  /** Each batch, or unbroken stretch of one state. */
  readonly states: Bar[];
  /** Set-ups, and transitions between states. */
  readonly changes: Mark[];
  readonly closed: Mark[];
  readonly absent: string[];
}

interface Placed {
  readonly start: number;
  readonly end: number;
  readonly name: Name;
  readonly calendars: readonly Calendar[];
  readonly family?: number;
}

const spell = ({ base, indices }: Name): string => (indices.length > 0 ? `${base}[${indices.join(', ')}]` : base);

/** Rows for each machine, and then for the tasks that are on none. */
export function ganttOf({ tasks, machines }: Structure, values: Values, axis: Stretch): Gantt {
  const chart = new Chart(axis);
  const placed = new Map<Task, Placed>();
  let unnamed = 0;
  // The whole of an alternative is no task of its own, but may be on a machine.
  for (const task of new Set([...tasks, ...machines.flatMap((machine) => machine.tasks)])) {
    const { present, start, duration } = values.span(task);
    const name = task.name ?? { base: 'task', indices: [String(++unnamed)] };
    if (present) placed.set(task, { start, end: start + duration, name, calendars: task.calendars });
    else chart.gantt.absent.push(spell(name));
  }

  for (const machine of machines) chart.addMachine(machine, placed);
  for (const task of machines.flatMap((machine) => machine.tasks)) placed.delete(task);
  const rest = [...placed.values()];
  if (rest.length <= MAX_OWN_ROWS) for (const task of rest) chart.addRow(spell(task.name), [task], false);
  else for (const lane of lanesOf(rest)) chart.addRow('', lane, true);
  return chart.gantt;
}

class Chart {
  readonly gantt: Gantt = { rows: [], bars: [], states: [], changes: [], closed: [], absent: [] };
  private readonly groups = new Map<string, number>();

  constructor(private readonly axis: Stretch) {}

  addMachine({ title, tasks, changeovers }: Machine, placed: ReadonlyMap<Task, Placed>): void {
    const present = tasks.flatMap((task, i) => {
      const found = placed.get(task);
      return found ? [{ ...found, family: changeovers?.families[i] ?? 0 }] : [];
    });
    if (changeovers) this.addChangeovers(present, changeovers);
    if (!changeovers || changeovers.kind === 'set-ups') return this.addRow(title, present, true, tasks);
    this.addRow(title, [], true, tasks);
    for (const lane of lanesOf(present)) this.addRow('', lane, true);
  }

  /** Fills the next row with the changes, and with the states if the tasks get rows of their own. */
  private addChangeovers(tasks: readonly Required<Placed>[], changeovers: Changeovers): void {
    const { rows, states, changes } = this.gantt;
    const { kind } = changeovers;
    const blocks = blocksOf(tasks, changeovers);
    const what = kind === 'set-ups' ? 'set-up from family' : 'transition from state';
    for (const { start, end, from, to } of changesBetween(blocks, changeovers))
      changes.push([start, end, rows.length, `${what} ${from} to ${to}`]);
    if (kind === 'set-ups') return;
    for (const { start, end, family, tasks: count } of blocks) {
      const state = `state ${family}`;
      const name = `${kind === 'batches' ? 'batch of ' : ''}${count} ${count > 1 ? 'tasks' : 'task'} in ${state}`;
      states.push([start, end, rows.length, family - 1, name, state]);
    }
  }

  /** The row shows the calendars that all its `candidates` follow, which include those that went to another machine. */
  addRow(label: string, row: readonly Placed[], isShared: boolean, candidates: readonly Follower[] = row): void {
    const { rows, bars, closed } = this.gantt;
    for (const { start, end, name, calendars, family } of row) {
      const caption = isShared ? name.indices.join(', ') || name.base : '';
      const group = family ? family - 1 : this.groupOf(name, isShared);
      const bar: Bar = [start, end, rows.length, group, spell(name), caption];
      const pauses = closedIn(calendars, [start, end]);
      if (pauses.length > 0) bar[6] = pauses;
      bars.push(bar);
    }
    for (const [start, end] of closedIn(commonCalendars(candidates), this.axis))
      closed.push([start, end, rows.length, 'closed']);
    rows.push(label);
  }

  /** The first index is usually the job. Neighbours in a shared row must differ even if there is no other. */
  private groupOf({ base, indices }: Name, isShared: boolean): number {
    const group = isShared || indices.length > 1 ? `${base} ${indices[0]}` : base;
    if (!this.groups.has(group)) this.groups.set(group, this.groups.size);
    return this.groups.get(group) as number;
  }
}

type Follower = Pick<Placed, 'calendars'>;

const commonCalendars = (tasks: readonly Follower[]): Calendar[] =>
  tasks[0]?.calendars.filter((calendar) => tasks.every(({ calendars }) => calendars.includes(calendar))) ?? [];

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
