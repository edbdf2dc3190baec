import type { Hint } from '../engine/search/problem.js';
import { type Argument, type Constraint, type Model, type Scalar, Variable } from '../flatzinc/model.js';
import { Pace, type Steps } from '../flatzinc/pace.js';
import type { Bounds } from './bounds.js';
import type { Context } from './context.js';

/** An argument of a definition, and 1 if raising it raises the defined variable, -1 if it lowers it, or 0. */
type Influence = readonly [Argument, number];

function influencesOf({ name, args, defines }: Constraint, bounds: Bounds): readonly Influence[] {
  const signOf = (x: Argument): number => {
    const [min, max] = bounds.of(x as Scalar);
    return min >= 0 ? 1 : max <= 0 ? -1 : 0;
  };
  if (name === 'int_lin_eq') {
    const [coefficients, xs] = args as [number[], Scalar[]];
    const own = coefficients[xs.indexOf(defines as Variable)];
    return xs.map((x, i) => [x, -Math.sign(coefficients[i] * own) || 0]);
  }
  if (name === 'array_int_maximum' || name === 'array_int_minimum') {
    return defines === args[0] ? (args[1] as Scalar[]).map((x) => [x, 1]) : [];
  }
  if (defines !== args.at(-1)) return [];
  const operands = args.slice(0, -1);
  if (name === 'int_times') return operands.map((x, i) => [x, signOf(operands[1 - i])]);
  return ['bool2int', 'int_plus', 'int_max', 'int_min'].includes(name) ? operands.map((x) => [x, 1]) : [];
}

/**
 * The values to try first. The variables that the objective is defined from go the way that helps it, and those with an
 * assumed bound stay near 0, since a solution at that bound is of no use to anyone.
 */
export function* preferencesOf({ goal, constraints }: Model, context: Context, bounds: Bounds): Steps<Hint[]> {
  const { domains } = context.engine;
  const pace = new Pace();
  const definitions = new Map<Variable, Constraint>();
  const directions = new Map<Variable, number>();
  if (goal.method !== 'satisfy' && goal.objective instanceof Variable) {
    directions.set(goal.objective, goal.method === 'maximize' ? 1 : -1);
    for (const constraint of constraints) {
      if (constraint.defines?.type === 'int') definitions.set(constraint.defines, constraint);
      if (pace.isDue()) yield;
    }
  }

  const hints: Hint[] = [];
  // The loop also visits the variables that it adds, nearest to the objective first.
  for (const [variable, direction] of directions) {
    const x = context.varOf(variable);
    hints.push({ variable: x, value: direction > 0 ? domains.max(x) : domains.min(x) });
    const definition = definitions.get(variable);
    for (const [operand, sign] of definition ? influencesOf(definition, bounds) : []) {
      if (operand instanceof Variable && sign !== 0 && !directions.has(operand))
        directions.set(operand, sign * direction);
    }
    if (pace.isDue(4)) yield;
  }
  for (const variable of bounds.assumed()) hints.push({ variable: context.int(variable), value: 0 });
  return hints;
}
