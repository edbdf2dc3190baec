import type { Term } from '../engine/propagators/linear.js';
import { term } from '../engine/propagators/post-linear.js';
import { type Constraint, type Model, type Scalar, Variable } from '../flatzinc/model.js';
import { Pace, type Steps } from '../flatzinc/pace.js';
import type { Context } from './context.js';

/** Sums within sums are opened until there are this many terms for each constraint, since sharing can multiply them. */
const MAX_TERMS_PER_CONSTRAINT = 8;

/** The objective, less a constant and as a value to minimise, as a sum with its inner sums opened. */
export function* costsOf({ goal, constraints }: Model, context: Context): Steps<Term[]> {
  if (goal.method === 'satisfy' || !(goal.objective instanceof Variable)) return [];
  const pace = new Pace();
  const sums = new Map<Variable, Constraint>();
  for (const constraint of constraints) {
    if (constraint.name !== 'int_lin_eq') continue;
    const { defines, args } = constraint;
    if (defines) sums.set(defines, constraint);
    else if (!sums.has(goal.objective) && (args[1] as Scalar[]).includes(goal.objective))
      sums.set(goal.objective, constraint);
    if (pace.isDue(4)) yield;
  }

  const weights = new Map<Variable, number>();
  const open: [Variable, number][] = [[goal.objective, goal.method === 'minimize' ? 1 : -1]];
  for (const [variable, weight] of open) {
    const [coefficients, xs] = (sums.get(variable)?.args ?? [[], []]) as [number[], Scalar[]];
    const own = xs.indexOf(variable);
    const isSum = Math.abs(coefficients[own]) === 1 && xs.lastIndexOf(variable) === own;
    if (isSum && open.length <= MAX_TERMS_PER_CONSTRAINT * constraints.length) {
      xs.forEach((x, i) => {
        if (i !== own && x instanceof Variable) open.push([x, -weight * coefficients[i] * coefficients[own]]);
      });
    } else {
      weights.set(variable, (weights.get(variable) ?? 0) + weight);
    }
    if (pace.isDue(1 + xs.length)) yield;
  }
  if (!open.every(([, weight]) => Number.isSafeInteger(weight))) return [term(open[0][1], context.int(goal.objective))];
  return [...weights].flatMap(([variable, weight]) => (weight === 0 ? [] : term(weight, context.int(variable))));
}
