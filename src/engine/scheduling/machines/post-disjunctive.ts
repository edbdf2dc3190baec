import { int32s } from '../../core/arrays.js';
import { FALSE, type Lit, not, TRUE } from '../../core/types.js';
import { allOf } from '../../propagators/logic.js';
import { EdgeFinding } from './edge-finding.js';
import { postCapacity } from '../cumul/post-cumulative.js';
import { PredecessorLoad } from './predecessor-load.js';
import type { Schedule } from '../model/schedule.js';
import type { Activity, Interval, Task } from '../model/task.js';

/** A machine this small gets order literals however many pairs the model has. */
const ALWAYS_ORDERED = 4;

/** No two present intervals overlap. If `strict`, an empty one may not lie inside another either. */
export function postDisjunctive(schedule: Schedule, intervals: readonly Interval[], strict: boolean): void {
  const { engine } = schedule;
  const { domains } = engine;
  for (const { duration } of intervals) engine.requireMin(duration, 0);
  const possible = intervals.filter(({ presence }) => !domains.isFalse(presence)).map((i) => schedule.tasks.plain(i));
  if (strict) {
    // Decided beforehand, since posting a pair can raise a duration.
    const mayBeEmpty = possible.map(({ duration }) => domains.min(duration) <= 0);
    possible.forEach((a, i) => {
      if (mayBeEmpty[i]) possible.forEach((b, j) => (j < i || !mayBeEmpty[j]) && postApart(schedule, a, b));
    });
  }
  const tasks = possible
    .map(({ interval }) => ({
      ...interval,
      presence: allOf(engine, [interval.presence, domains.atLeast(interval.duration, 1)]),
    }))
    .filter(({ presence }) => presence !== FALSE)
    .map((interval) => schedule.tasks.plain(interval));
  if (tasks.length < 2) return;

  schedule.resources.push({ activities: asActivities(schedule, tasks), capacity: engine.constant(1), isMachine: true });
  if (!schedule.isSequencedBySearch) postMachine(schedule, tasks);
}

const asActivities = ({ engine }: Schedule, tasks: readonly Task[]): Activity[] =>
  tasks.map((task) => ({ task, height: engine.constant(1), covers: true }));

/** No two present tasks overlap. A present one is never empty. */
export function postMachine(schedule: Schedule, tasks: readonly Task[]): void {
  const { engine } = schedule;
  for (const view of [tasks, mirrored(tasks)]) new EdgeFinding(engine, view);

  // Edge finding is enough to check a schedule. The rest can wait for search, when a bound has settled many pairs.
  schedule.machinePairs += (tasks.length * (tasks.length - 1)) / 2;
  engine.refiners.add(() => {
    if (schedule.hasOrderedMachines || tasks.length <= ALWAYS_ORDERED) postOrders(schedule, tasks);
    else
      postCapacity(
        schedule,
        asActivities(schedule, schedule.tasks.conditional(tasks.map((task) => task.interval))),
        engine.constant(1),
      );
    return true;
  });
}

function postOrders(schedule: Schedule, tasks: readonly Task[]): void {
  const n = tasks.length;
  const before = int32s<Lit>(n * n).fill(FALSE);
  const after = int32s<Lit>(n * n).fill(FALSE);
  for (let j = 0; j < n; j++) {
    for (let i = 0; i < j; i++) {
      const [forward, backward] = postApart(schedule, tasks[i], tasks[j]);
      before[n * j + i] = after[n * i + j] = forward;
      before[n * i + j] = after[n * j + i] = backward;
    }
  }
  if (n <= 2) return;
  new PredecessorLoad(schedule.engine, tasks, before);
  new PredecessorLoad(schedule.engine, mirrored(tasks), after);
}

/** Posts that one task ends before the other starts if both are present. Returns a literal for each order. */
export function postApart({ engine, orders }: Schedule, a: Task, b: Task): [Lit, Lit] {
  const { domains } = engine;
  const isRigid = (task: Task): boolean =>
    task.presence === TRUE && task.end.lower === task.start.lower && task.end.offset > 0;
  if (isRigid(a) && isRigid(b)) {
    const forward = orders.either(a.start.lower, a.end.offset, b.start.lower, b.end.offset);
    return [forward, not(forward)];
  }

  const isImplied = (first: Task, second: Task): boolean =>
    orders.isImplied(first.end.lower, first.end.offset, second.start.lower);
  const neither = [not(a.presence), not(b.presence)];
  if (isImplied(a, b)) return [allOf(engine, neither.map(not)), FALSE];
  if (isImplied(b, a)) return [FALSE, allOf(engine, neither.map(not))];

  const newOrder = ({ end }: Task, { start }: Task): Lit =>
    orders.newLiteral({ x: end.lower, delay: end.offset, y: start.lower, given: [a.presence, b.presence] });
  const forward = newOrder(a, b);
  const backward = neither.every((literal) => domains.isFalse(literal)) ? not(forward) : newOrder(b, a);
  engine.addPrecedence(a.end.lower, a.end.offset, b.start.lower, forward);
  engine.addPrecedence(b.end.lower, b.end.offset, a.start.lower, backward);
  engine.addClause([...neither, forward, backward]);
  engine.addClause([not(forward), not(backward)]);
  for (const absent of neither) for (const order of [forward, backward]) engine.addClause([not(absent), not(order)]);
  return [forward, backward];
}

const mirrored = (tasks: readonly Task[]): Task[] => tasks.map((task) => task.mirrored());
