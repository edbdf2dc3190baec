import { FALSE, type Lit, TRUE } from '../engine/core/types.js';
import type { IntSet } from '../flatzinc/int-set.js';
import { type Scalar, Variable } from '../flatzinc/model.js';
import type { Context } from './context.js';

/** Values that are all in a set if the literal is true, and all outside it if not. */
export interface Run {
  readonly min: number;
  readonly max: number;
  readonly literal: Lit;
}

/** A set as ascending runs: one for each possible member of a variable, and one for each range of a constant. */
export function runsOf(set: Scalar, context: Context): readonly Run[] {
  if (set instanceof Variable) return context.members(set);
  return (set as IntSet).ranges.map(([min, max]) => ({ min, max, literal: TRUE }));
}

/** The literal `value in set`. */
export function literalAt(set: readonly Run[], value: number): Lit {
  let [from, to] = [0, set.length];
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (set[middle].max < value) from = middle + 1;
    else to = middle;
  }
  return from < set.length && set[from].min <= value ? set[from].literal : FALSE;
}

/** Cuts the integers wherever one of the sets may change. For each piece that one may hold, a literal for each set. */
export function* aligned(sets: readonly (readonly Run[])[]): Generator<Lit[]> {
  const next = sets.map(() => 0);
  for (let from = -Infinity; ;) {
    const runs = sets.map((set, k) => set.at(next[k]));
    if (!runs.some(Boolean)) return;
    const start = Math.max(
      from,
      runs.reduce((least, run) => Math.min(least, run?.min ?? Infinity), Infinity),
    );
    const end = runs.reduce(
      (last, run) => (run ? Math.min(last, run.min > start ? run.min - 1 : run.max) : last),
      Infinity,
    );
    yield runs.map((run) => (run && run.min <= start ? run.literal : FALSE));
    runs.forEach((run, k) => run?.max === end && next[k]++);
    from = end + 1;
  }
}
