import type { Engine } from '../../core/engine.js';
import { FALSE, type Lit, MAX_VALUE, TRUE, type Var } from '../../core/types.js';
import { postLinear, term } from '../../propagators/post-linear.js';
import { postCapacity } from './post-cumulative.js';
import type { Schedule } from '../model/schedule.js';
import type { Posting } from '../../propagators/values.js';

/** The rectangles along one axis. */
export interface Axis {
  readonly origins: readonly Var[];
  readonly sizes: readonly Var[];
}

/** Posts that no two rectangles overlap. Unless `strict`, one with a side of 0 may lie anywhere. */
export function* postDiffn(schedule: Schedule, x: Axis, y: Axis, strict: boolean): Posting {
  const { engine } = schedule;
  const excuses = x.sizes.map((width, i) =>
    strict ? [] : [width, y.sizes[i]].map((size) => engine.equalities.literal(size, 0)),
  );
  for (let j = 1; j < excuses.length; j++) {
    for (let i = 0; i < j; i++) {
      const sides = [endsBefore(engine, x, i, j), endsBefore(engine, x, j, i)];
      sides.push(endsBefore(engine, y, i, j), endsBefore(engine, y, j, i));
      engine.addClause([...sides, ...excuses[i], ...excuses[j]]);
      if (i % 256 === 0) yield;
    }
  }
  postProjection(schedule, x, y);
  postProjection(schedule, y, x);
}

/** A literal that puts rectangle `i` before `j`. */
function endsBefore(engine: Engine, { origins, sizes }: Axis, i: number, j: number): Lit {
  const { domains } = engine;
  if (domains.min(origins[i]) + domains.min(sizes[i]) > domains.max(origins[j])) return FALSE;
  if (domains.max(origins[i]) + domains.max(sizes[i]) <= domains.min(origins[j])) return TRUE;
  const before = engine.newBool();
  postLinear(engine, [term(1, origins[i]), term(1, sizes[i]), term(-1, origins[j])], 0, before);
  return before;
}

/** Implied: at each point along one axis, the rectangles there fit side by side across the other. */
function postProjection(schedule: Schedule, along: Axis, across: Axis): void {
  const { engine } = schedule;
  const { domains } = engine;
  const proper = [...along.sizes.keys()].filter(
    (i) => domains.min(along.sizes[i]) >= 0 && domains.min(across.sizes[i]) >= 0,
  );
  let [low, high, total] = [Infinity, -Infinity, 0];
  for (const i of proper) {
    low = Math.min(low, domains.min(across.origins[i]));
    high = Math.max(high, domains.max(across.origins[i]) + domains.max(across.sizes[i]));
    total += domains.max(across.sizes[i]);
  }
  if (proper.length < 3 || total <= high - low || total > MAX_VALUE) return;
  const activities = proper.map((i) => ({
    task: schedule.tasks.plain({ presence: TRUE, start: along.origins[i], duration: along.sizes[i] }),
    height: across.sizes[i],
    covers: true,
  }));
  postCapacity(schedule, activities, engine.constant(high - low));
}
