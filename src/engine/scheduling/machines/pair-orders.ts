import { type Int32s, int32s } from '../../core/arrays.js';
import { FALSE, type Lit, not, TRUE } from '../../core/types.js';
import { allOf } from '../../propagators/logic.js';
import type { Schedule } from '../model/schedule.js';
import type { Task, Time } from '../model/task.js';
import { Succession } from './succession.js';

/** The order of tasks that run one after another. Its literals are made when they are first asked for, at the root. */
export class PairOrders {
  private matrices: [before: Int32s<Lit>, after: Int32s<Lit>] | undefined;
  private neighbours: Succession | undefined;

  /** A task starts at least `gap` after an earlier one ends, and no two can each be the earlier one. */
  constructor(
    private readonly schedule: Schedule,
    readonly tasks: readonly Task[],
    private readonly gap: (first: number, second: number) => number = () => 0,
  ) {}

  /** At `n * j + i`, that both are present and `i` comes before `j`. */
  get before(): Int32s<Lit> {
    return (this.matrices ??= this.post())[0];
  }

  /** The same for coming after. */
  get after(): Int32s<Lit> {
    return (this.matrices ??= this.post())[1];
  }

  get succession(): Succession {
    return (this.neighbours ??= this.successionOf([...this.tasks.keys()]));
  }

  /** Which follows which among some of the tasks. */
  successionOf(members: readonly number[]): Succession {
    const { tasks, before } = this;
    return new Succession(
      this.schedule.engine,
      members.map((i) => tasks[i].presence),
      (a, b) => before[tasks.length * members[b] + members[a]],
    );
  }

  private post(): [Int32s<Lit>, Int32s<Lit>] {
    const { schedule, tasks, gap } = this;
    const n = tasks.length;
    const before = int32s<Lit>(n * n).fill(FALSE);
    const after = int32s<Lit>(n * n).fill(FALSE);
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < j; i++) {
        const [forward, backward] = postApart(schedule, tasks[i], tasks[j], gap(i, j), gap(j, i));
        before[n * j + i] = after[n * i + j] = forward;
        before[n * i + j] = after[n * j + i] = backward;
      }
    }
    return [before, after];
  }
}

/**
 * Posts that if both tasks are present, `b` starts at least `there` after `a` ends, or `a` at least `back` after `b`,
 * or else that `unless` holds. Returns a literal for each order.
 */
export function postApart(
  { engine, orders }: Schedule,
  a: Task,
  b: Task,
  there = 0,
  back = 0,
  unless = FALSE,
): [Lit, Lit] {
  const { domains } = engine;
  const [endOfA, endOfB] = [a.end.plus(there), b.end.plus(back)];
  const isRigid = (task: Task): boolean => task.presence === TRUE && task.end.lower === task.start.lower;
  if (unless === FALSE && isRigid(a) && isRigid(b) && endOfA.offset + endOfB.offset > 0) {
    const forward = orders.either(a.start.lower, endOfA.offset, b.start.lower, endOfB.offset);
    return [forward, not(forward)];
  }

  const isImplied = (end: Time, { start }: Task): boolean => orders.isImplied(end.lower, end.offset, start.lower);
  const neither = [not(a.presence), not(b.presence)];
  if (isImplied(endOfA, b)) return [allOf(engine, neither.map(not)), FALSE];
  if (isImplied(endOfB, a)) return [FALSE, allOf(engine, neither.map(not))];

  const newOrder = (end: Time, { start }: Task): Lit =>
    orders.newLiteral({ x: end.lower, delay: end.offset, y: start.lower, given: [a.presence, b.presence] });
  const excuses = [...neither, unless];
  const forward = newOrder(endOfA, b);
  const backward = excuses.every((literal) => domains.isFalse(literal)) ? not(forward) : newOrder(endOfB, a);
  engine.addPrecedence(endOfA.lower, endOfA.offset, b.start.lower, forward);
  engine.addPrecedence(endOfB.lower, endOfB.offset, a.start.lower, backward);
  engine.addClause([...excuses, forward, backward]);
  engine.addClause([not(forward), not(backward)]);
  for (const excuse of excuses) for (const order of [forward, backward]) engine.addClause([not(excuse), not(order)]);
  return [forward, backward];
}
