import { type Engine, Propagation } from '../../core/engine.js';
import { Cost } from '../../core/propagator.js';
import { type Lit, neg, type Var } from '../../core/types.js';

/** Enough for the constraints next to a task. What has been inferred by then holds all the same. */
const PROBE_WORK = 8_000;

/** The values from `min` to `max` of a variable. */
export interface Stretch {
  readonly variable: Var;
  readonly min: number;
  readonly max: number;
}

/**
 * Supposes the literals, and the stretch if there is one, and calls `read` on what cheaply follows. Undefined if they
 * cannot hold. The engine must be at the root, and is left there.
 */
export function probe<T>(engine: Engine, literals: readonly Lit[], read: () => T, stretch?: Stretch): T | undefined {
  const { domains } = engine;
  if (engine.propagate() === Propagation.Conflict) return undefined;
  domains.trail.openLevel();
  const isPossible =
    literals.every((literal) => engine.assume(literal)) &&
    (!stretch ||
      (engine.assumeMin(stretch.variable, stretch.min) && engine.assumeMin(neg(stretch.variable), 0 - stretch.max))) &&
    engine.propagate(engine.work + PROBE_WORK, Cost.Low) !== Propagation.Conflict;
  const result = isPossible ? read() : undefined;
  engine.steps += 100;
  engine.backtrack(0);
  return result;
}

/** During a probe, the variables whose lower bounds it has raised. */
export function raisedVariables({ domains: { trail } }: Engine): Set<Var> {
  const raised = new Set<Var>();
  for (let event = trail.startOf(1); event < trail.size; event++) raised.add(trail.variable[event]);
  return raised;
}
