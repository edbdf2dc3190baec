import { MAX_VALUE } from '../engine/core/types.js';
import { type Model, type Solution, valueOf, type Variable } from '../flatzinc/model.js';
import { runToEnd } from '../flatzinc/pace.js';
import type { Bounds } from './bounds.js';

/** What has to be said about a finished search whose result rests on assumed bounds. */
export interface Caveat {
  readonly text: string;
  /** The best solution is held back by nothing but such a bound, so it must not be called optimal. */
  readonly voidsOptimality: boolean;
}

/** `last` is the last solution found, if any. This narrows `bounds`, so it is for the end of a run. */
export function caveatOf({ goal }: Model, bounds: Bounds, last: Solution | undefined): Caveat | undefined {
  if (bounds.assumed().length === 0) return undefined;
  if (last && goal.method !== 'satisfy') {
    // Coefficients and powers can keep a variable from reaching its bound exactly.
    const extreme = bounds
      .assumed()
      .find((variable) => isNearOpenEnd(bounds, variable, last[variable.index] as number));
    if (extreme) {
      const text = `the objective may be unbounded: ${extreme.name} is at or near the assumed limit of ±${MAX_VALUE}`;
      return { text, voidsOptimality: true };
    }
    // Optimality speaks only of better solutions, and those may be bounded even if the model is not.
    const value = valueOf(goal.objective, last) as number;
    runToEnd(
      bounds.suppose(goal.objective, goal.method === 'minimize' ? [-Infinity, value - 1] : [value + 1, Infinity]),
    );
  }
  const assumed = bounds.assumed();
  if (assumed.length === 0) return undefined;
  const { name } = assumed.find((variable) => !variable.introduced) ?? assumed[0];
  const subject = assumed.length === 1 ? `${name} lies` : `${assumed.length} variables, such as ${name}, lie`;
  return {
    text: `this result assumes that ${subject} within ±${MAX_VALUE}; declare bounds to be sure`,
    voidsOptimality: false,
  };
}

function isNearOpenEnd(bounds: Bounds, variable: Variable, value: number): boolean {
  const [min, max] = bounds.of(variable);
  return (min === -Infinity && value < -MAX_VALUE / 2) || (max === Infinity && value > MAX_VALUE / 2);
}
