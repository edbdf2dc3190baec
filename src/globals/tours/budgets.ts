import type { Dimension } from '../../engine/scheduling/sequences/tour.js';
import { type Constraint, type Scalar, Variable } from '../../flatzinc/model.js';
import type { Steps } from '../../flatzinc/pace.js';
import type { Context } from '../context.js';
import { arcCostsOf } from './arc-costs.js';
import type { Slots } from './slots.js';
import { combine, type Sum } from './sums.js';

const MAX_BUDGETS = 4;
const FUEL_PER_TERM = 20;

/** Limits on sums over all arcs, such as the length of the tour, each as a dimension that must end at 0 or below. */
export function* budgetsOf(
  slots: Slots,
  constraints: readonly Constraint[],
  objective: Scalar | undefined,
  context: Context,
): Steps<Dimension[]> {
  const { size } = slots.layout;
  const { domains } = context.engine;
  const isLong = ({ name, args }: Constraint): boolean =>
    (name === 'int_lin_le' || name === 'int_lin_eq') && 2 * (args[1] as Scalar[]).length > size;
  const spans = ({ args }: Constraint): boolean => 2 * (slots.scopeOf(args)[1] - slots.scopeOf(args)[0]) >= size - 2;
  const budgets: Dimension[] = [];
  for (const constraint of constraints.filter(isLong).filter(spans).slice(0, MAX_BUDGETS)) {
    const excess = constraint.defines === objective && objective ? undefined : excessOf(slots, constraint);
    if (!excess) continue;
    const { table, rest } = yield* arcCostsOf(slots, excess.terms);
    let start = excess.constant;
    for (const [variable, factor] of rest) start += factor * domains[factor > 0 ? 'min' : 'max'](context.int(variable));
    // A node that is visited pays for its arc in place of its arc to itself.
    const skipping = Array.from({ length: size }, (_, node) => table[node * (size + 1)]).map(finite);
    start += skipping.reduce((a, b) => a + b);
    const lag = table.map((own, arc) => finite(own - skipping[Math.floor(arc / size)]));
    const greatest = skipping.map((_, node) => Math.max(0, ...lag.subarray(node * size, (node + 1) * size)));
    if (2 * rest.length < excess.terms.size && greatest.reduce((a, b) => a + b, start) > 0)
      budgets.push(budget(size, start, lag));
  }
  return budgets;
}

const finite = (value: number): number => (Number.isFinite(value) ? value : 0);

/** A sum that the constraint keeps at most 0. A definition does so through its variable's domain. */
function excessOf({ evaluator }: Slots, { name, args, defines }: Constraint): Sum | undefined {
  const [coefficients, xs, limit] = args as [number[], Scalar[], number];
  if (name === 'int_lin_le') {
    const sums = xs.map((x) => evaluator.valueOf(x));
    return sums.every((sum) => sum !== undefined) ? combine(coefficients, sums, -limit) : undefined;
  }
  const sum = defines instanceof Variable && evaluator.valueOf(defines, FUEL_PER_TERM * xs.length);
  return sum && defines.domain ? combine([1], [sum], -defines.domain.max) : undefined;
}

/** Whichever node is the anchor, its arc to itself gives the first value and the last. */
function budget(size: number, start: number, lag: Float64Array): Dimension {
  const isLoop = (arc: number): boolean => arc % (size + 1) === 0;
  return {
    variables: [],
    lag,
    floor: lag.map((_, arc) => (isLoop(arc) ? start : -Infinity)),
    ceiling: lag.map((_, arc) => (isLoop(arc) ? 0 : Infinity)),
    rate: new Float64Array(size),
    due: new Float64Array(size),
    peak: undefined,
  };
}
