import type { Engine } from '../../../core/engine.js';
import { type Lit, neg, not, TRUE, type Var } from '../../../core/types.js';
import { postEqual } from '../../../propagators/post-equality.js';
import { term } from '../../../propagators/post-linear.js';
import type { Resource, Schedule } from '../../model/schedule.js';
import type { Interval, Task } from '../../model/task.js';
import type { Families } from '../families.js';
import { PairOrders } from '../pair-orders.js';
import { getsOrders } from '../post-disjunctive.js';
import type { Succession } from '../succession.js';
import { LeastCost } from './least-cost.js';

/** A machine that has all the tasks of a sequence, and their positions on it. */
interface Host {
  readonly machine: Resource;
  readonly order: PairOrders;
  readonly positions: readonly number[];
}

/** `total` is the sum of the entries for each present task and the next to start. Equal starts go by position. */
export function postSequenceCost(
  schedule: Schedule,
  instants: readonly Interval[],
  families: Families,
  total: Var,
): void {
  const { engine } = schedule;
  if (instants.length < 2) return postEqual(engine, [term(1, total)], 0);
  const tasks = instants.map((instant) => schedule.tasks.plain(instant));
  const intervals = tasks.map(({ interval }) => interval);
  for (const sign of [1, -1] as const) new LeastCost(engine, intervals, families, total, sign);

  const host = hostOf(schedule, tasks);
  const isWhole = host?.order.tasks.length === tasks.length;
  // The families by the positions of the machine, if it has no other tasks.
  const seated = isWhole
    ? families.select([...tasks.keys()].sort((a, b) => host.positions[a] - host.positions[b]))
    : families;
  if (isWhole)
    host.machine.sequenceCosts = [
      ...(host.machine.sequenceCosts ?? []),
      { total, between: (a, b) => seated.between(a, b) },
    ];
  schedule.enforceSequence(() => {
    schedule.machinePairs += tasks.length * (tasks.length - 1);
    engine.refiners.add(() => {
      if (!getsOrders(schedule, host?.order.tasks.length ?? tasks.length)) return true;
      const order = host?.order ?? new PairOrders(schedule, tasks, (a, b) => Number(a > b));
      postLinkCosts(engine, host && !isWhole ? order.successionOf(host.positions) : order.succession, seated, total);
      return true;
    });
  });
}

function hostOf({ engine: { domains }, resources }: Schedule, tasks: readonly Task[]): Host | undefined {
  const keyOf = ({ presence, start }: Task): string => `${domains.isTrue(presence) ? TRUE : presence} ${start.lower}`;
  const hosts = resources.flatMap((machine): Host | [] => {
    const { order } = machine;
    if (!order?.tasks.some(({ start }) => start.lower === tasks[0].start.lower)) return [];
    const seats = new Map(order.tasks.map((task, position) => [keyOf(task), position]));
    const positions = tasks.flatMap((task) => seats.get(keyOf(task)) ?? []);
    return new Set(positions).size === tasks.length ? { machine, order, positions } : [];
  });
  return hosts.sort((a, b) => a.order.tasks.length - b.order.tasks.length)[0];
}

/** The total is both the sum of the links that leave the tasks and of those that reach them; each bounds it its way. */
function postLinkCosts(engine: Engine, succession: Succession, families: Families, total: Var): void {
  const { next, gate } = succession;
  const costOf = (a: number, b: number): number => (a === b || a === gate || b === gate ? 0 : families.between(a, b));
  const tasks = [...families.of.keys()];
  const leaving = tasks.map((a) => valueOfOne(engine, next[a], (b) => costOf(a, b)));
  const reaching = tasks.map((b) => valueOfOne(engine, succession.into(b), (a) => costOf(a, b)));
  for (const costs of [leaving, reaching]) postEqual(engine, [term(-1, total), ...costs.map((x) => term(1, x))], 0);
}

/** A variable with the value of the one literal that holds. */
function valueOfOne(engine: Engine, literals: readonly Lit[], valueOf: (index: number) => number): Var {
  const { domains } = engine;
  const byValue = new Map<number, Lit[]>();
  literals.forEach((literal, i) => {
    if (!domains.isFalse(literal) && !byValue.get(valueOf(i))?.push(literal)) byValue.set(valueOf(i), [literal]);
  });
  const values = [...byValue.keys()].sort((a, b) => a - b);
  const x = engine.newVar(values[0] ?? 0, values.at(-1) ?? 0);
  for (const [side, sign] of [
    [x, 1],
    [neg(x), -1],
  ] as const) {
    values.forEach((value, k) => {
      const holders = byValue.get(value) as Lit[];
      const [reaches, passes] = [value, values[k + sign] ?? value + sign].map((v) => domains.atLeast(side, sign * v));
      for (const holder of holders) engine.addClause([not(holder), reaches]);
      engine.addClause([not(reaches), ...holders, passes]);
    });
  }
  return x;
}
