import type { Engine } from '../../../core/engine.js';
import { TRUE, type Var, ZERO } from '../../../core/types.js';
import type { Resource } from '../../model/schedule.js';
import type { Activity, Time } from '../../model/task.js';
import type { Assignment } from '../../../search/problem.js';

/** A change in a resource's level. */
interface Change {
  readonly when: Time;
  readonly time: number;
  amount: number;
}

/**
 * Assumes precedences under which the kept activities fit the resource wherever they move: each rise in the level is
 * chained to the earlier falls whose room it takes (Policella, Smith, Cesta and Oddi, 2004).
 */
export function assumePartialOrder(
  engine: Engine,
  { capacity }: Resource,
  kept: readonly Activity[],
  solution: Assignment,
): boolean {
  const changes: Change[] = [];
  const add = (when: Time, amount: number): unknown =>
    changes.push({ when, time: solution[when.lower] + when.offset, amount });
  for (const { task, height } of kept) {
    if (solution[height] === 0 || (!task.isEndless && solution[task.duration] === 0)) continue;
    add(task.start, solution[height]);
    if (!task.isEndless) add(task.end, -solution[height]);
  }
  changes.sort((a, b) => a.time - b.time || a.amount - b.amount);
  engine.steps += 100 * changes.length;

  let unused = solution[capacity];
  const falls: Change[] = [];
  let oldest = 0;
  for (const change of changes) {
    if (change.amount < 0) {
      falls.push(change);
      continue;
    }
    let needed = change.amount - Math.max(0, unused);
    unused = Math.max(0, -needed);
    for (; needed > 0 && oldest < falls.length; oldest++) {
      const fall = falls[oldest];
      if (!assumeNoLater(engine, fall.when, change.when)) return false;
      needed += fall.amount;
      if (needed >= 0) continue;
      fall.amount = needed;
      break;
    }
  }
  return true;
}

function assumeNoLater({ precedences }: Engine, first: Time, second: Time): boolean {
  const [from, to]: Var[] = [first.upper, second.lower];
  return from === to || precedences.add(from, first.offset - second.offset, to, TRUE, ZERO);
}
