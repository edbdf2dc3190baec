import { FALSE, type Lit, not } from '../../../core/types.js';
import type { Schedule } from '../../model/schedule.js';
import type { Interval, Task } from '../../model/task.js';
import type { Families } from '../families.js';
import { postApart } from '../pair-orders.js';
import { asActivities, getsOrders } from '../post-disjunctive.js';
import { postSpacing } from '../spacing.js';
import { Batching } from './batching.js';
import { StateRoom } from './state-room.js';
import { Transitions } from './transitions.js';

/**
 * Any two present tasks keep their transition between them, unless they are in one state and, if `inBatches`, have the
 * same start and duration. No duration is negative.
 */
export function postStates(
  schedule: Schedule,
  intervals: readonly Interval[],
  states: Families,
  inBatches: boolean,
): void {
  if (intervals.length < 2 || (states.count === 1 && !inBatches)) return;
  const { engine } = schedule;
  const tasks = intervals.map((interval) => schedule.tasks.plain(interval));
  const transitions = new Transitions(states, inBatches);
  schedule.resources.push({
    activities: asActivities(schedule, tasks),
    capacity: engine.constant(tasks.length),
    isMachine: false,
    setups: transitions,
    newRoom: () => new StateRoom(transitions),
  });
  const groups = Array.from({ length: states.count }, (): Interval[] => []);
  tasks.forEach(({ interval }, i) => groups[states.of[i]].push(interval));
  groups.forEach(
    (group, state) => inBatches && group.length > 1 && new Batching(engine, group, states.entry(state, state)),
  );
  schedule.enforceSequence(() => {
    const spacings = postSpacing(engine, tasks, transitions);
    const free = inBatches ? tasks.length : groups.reduce((sum, { length }) => sum + length ** 2, 0);
    schedule.machinePairs += (tasks.length ** 2 - free) / 2;
    engine.refiners.add(() => {
      if (getsOrders(schedule, tasks.length) && orderPairs(schedule, tasks, transitions))
        for (const spacing of spacings) spacing.isRetired = true;
      return true;
    });
  });
}

/** Returns whether every pair got its literals. Two tasks that can each precede the other at once get none. */
function orderPairs(schedule: Schedule, tasks: readonly Task[], transitions: Transitions): boolean {
  const { domains } = schedule.engine;
  let isComplete = true;
  for (const [j, b] of tasks.entries()) {
    for (const [i, a] of tasks.slice(0, j).entries()) {
      const [there, back] = [transitions.directly(i, j), transitions.directly(j, i)];
      if (there === -Infinity) continue;
      if (a.minDuration(domains) + there + b.minDuration(domains) + back === 0) isComplete = false;
      else postApart(schedule, a, b, there, back, transitions.shareState(i, j) ? newBatch(schedule, a, b) : FALSE);
    }
  }
  return isComplete;
}

/** A literal under which two tasks are present, with the same start and duration. */
function newBatch({ engine }: Schedule, a: Task, b: Task): Lit {
  const { domains } = engine;
  if (domains.min(a.duration) > domains.max(b.duration) || domains.min(b.duration) > domains.max(a.duration))
    return FALSE;
  const together = engine.newBool();
  for (const [first, second] of [
    [a, b],
    [b, a],
  ]) {
    engine.addClause([not(together), first.presence]);
    engine.addPrecedence(first.start.lower, 0, second.start.lower, together);
    engine.addPrecedence(first.duration, 0, second.duration, together);
  }
  return together;
}
