import type { Engine } from '../../../core/engine.js';
import { not, type Var } from '../../../core/types.js';
import type { Schedule } from '../../model/schedule.js';
import { type Interval, mirrored, Task } from '../../model/task.js';
import { Changeovers } from '../changeovers.js';
import { EdgeFinding } from '../edge-finding.js';
import type { Families } from '../families.js';
import { PairOrders } from '../pair-orders.js';
import { asActivities, getsOrders, postOrders } from '../post-disjunctive.js';
import { postSpacing } from '../spacing.js';
import { ChangeoverLoad } from './changeover-load.js';
import { FamilySetups } from './family-setups.js';
import { MachineRoom } from './machine-room.js';
import { Neighbours } from './neighbours.js';

/** Present tasks start at different times, and each keeps its set-up before the next. No duration is negative. */
export function* postSetups(
  schedule: Schedule,
  intervals: readonly Interval[],
  families: Families,
): Generator<void, void> {
  if (intervals.length < 2) return;
  const { engine } = schedule;
  const { domains } = engine;
  const leastDurations = intervals.map(({ duration }) => domains.min(duration));
  const setups = new FamilySetups(families, leastDurations);
  yield* setups.findDetours();
  const modelled = intervals.map((interval) => schedule.tasks.plain(interval));
  // Since starts differ, an empty task takes the machine for one unit of time.
  const tasks = intervals.map((each) => schedule.tasks.plain({ ...each, duration: atLeastOne(engine, each.duration) }));
  const order = new PairOrders(schedule, tasks, (i, j) => setups.between(i, j));
  schedule.resources.push({
    activities: asActivities(schedule, tasks),
    capacity: engine.constant(1),
    isMachine: true,
    setups,
    order,
    newRoom: () => new MachineRoom(setups, tasks.length),
  });
  const hasExcess =
    setups.hasExcess || intervals.some(({ duration }, i) => leastDurations[i] === 0 && domains.max(duration) > 0);
  if (hasExcess) new Neighbours(engine, tasks, modelled, families);
  const [padded, remainder] = withLeastSetups(engine, tasks, setups);
  schedule.enforceSequence(() => {
    for (const view of [padded, mirrored(padded)]) new EdgeFinding(engine, view);
    const spacings = postSpacing(engine, tasks, setups);
    schedule.machinePairs += ((hasExcess ? 3 : 1) * tasks.length * (tasks.length - 1)) / 2;
    engine.refiners.add(() => {
      if (!getsOrders(schedule, tasks.length)) return true;
      postOrders(schedule, padded, order);
      for (const spacing of spacings) spacing.isRetired = true;
      const changeovers = new Changeovers(families.count, remainder);
      if (changeovers.exist) new ChangeoverLoad(engine, padded, families.of, changeovers);
      if (hasExcess) postDirectSetups(engine, modelled, families, order);
      return true;
    });
  });
}

/**
 * The tasks, each lengthened by the set-up that it needs after and before any other, so that they still cannot overlap.
 * Also what a change from one family to another takes beyond that.
 */
function withLeastSetups(
  engine: Engine,
  tasks: readonly Task[],
  setups: FamilySetups,
): [Task[], (from: number, to: number) => number] {
  const { families } = setups;
  const tail = families.leastOver((from, to) => setups.betweenFamilies(from, to));
  const head = families.leastOver((to, from) => setups.betweenFamilies(from, to) - tail[from]);
  const padded = tasks.map(({ interval, start, end }, i) => {
    const [before, after] = [head[families.of[i]], tail[families.of[i]]];
    const duration = plus(engine, interval.duration, before + after);
    return new Task({ ...interval, duration }, start.plus(-before), end.plus(after));
  });
  return [padded, (from, to) => setups.betweenFamilies(from, to) - tail[from] - head[to]];
}

function postDirectSetups(engine: Engine, tasks: readonly Task[], families: Families, order: PairOrders): void {
  const { next } = order.succession;
  tasks.forEach(({ end }, a) =>
    tasks.forEach(({ start }, b) => {
      if (a !== b) engine.addPrecedence(end.lower, end.offset + families.between(a, b), start.lower, next[a][b]);
    }),
  );
}

function plus(engine: Engine, x: Var, offset: number): Var {
  const { domains } = engine;
  if (offset === 0) return x;
  if (domains.isFixed(x)) return engine.constant(domains.min(x) + offset);
  const sum = engine.newVar(domains.min(x) + offset, domains.max(x) + offset);
  engine.addPrecedence(x, offset, sum);
  engine.addPrecedence(sum, -offset, x);
  return sum;
}

function atLeastOne(engine: Engine, x: Var): Var {
  const { domains } = engine;
  if (domains.min(x) >= 1) return x;
  if (domains.max(x) <= 1) return engine.constant(1);
  const larger = engine.newVar(1, domains.max(x));
  const isPositive = domains.atLeast(x, 1);
  engine.addPrecedence(x, 0, larger);
  engine.addPrecedence(larger, 0, x, isPositive);
  engine.addClause([isPositive, not(domains.atLeast(larger, 2))]);
  return larger;
}
