import { MAX_VALUE } from '../engine/core/types.js';
import { InputError } from '../flatzinc/input-error.js';
import { IntSet, type Range } from '../flatzinc/int-set.js';
import { type Constraint, type Model, type Scalar, Variable } from '../flatzinc/model.js';
import { Pace, type Steps } from '../flatzinc/pace.js';
import { Cases } from './bound-cases.js';
import { BOUND_RULES, type Intervals } from './bound-rules.js';
import { PAST_LIMIT } from './refusal.js';

/** Constraints with more variables than this wait for the shorter ones, so that they are seldom revisited. */
const SHORT = 8;

/** A bound by cases can lead to others. Most follow the order of the variables, so a few passes find them. */
const PASSES_OVER_CASES = 3;

interface Open {
  min: number;
  max: number;
  readonly constraints: Set<Constraint>;
}

/**
 * The bounds of the integers that are declared without both. The engine needs finite ones, so they are first inferred
 * here, with true infinities; a side that stays infinite is assumed to end at MAX_VALUE.
 */
export class Bounds implements Intervals {
  private readonly open = new Map<Variable, Open>();
  private readonly shortQueue = new Set<Constraint>();
  private readonly longQueue = new Set<Constraint>();
  private readonly long = new Set<Constraint>();
  /** Some variable has no value, whatever is assumed. */
  private isRefuted = false;
  /** A variable all of whose values are too large. */
  private outOfRange: Variable | undefined;

  constructor(private readonly model: Model) {}

  /** The constraints must have arguments of the right types. */
  *infer(): Steps {
    const { open } = this;
    const pace = new Pace();
    for (const variable of this.model.variables) {
      if (variable.type === 'int') this.declare(variable);
      if (pace.isDue()) yield;
    }
    for (const constraint of open.size > 0 ? this.model.constraints : []) {
      if (!BOUND_RULES.has(constraint.name)) continue;
      const scalars = constraint.args.flat();
      if (scalars.length > SHORT) this.long.add(constraint);
      for (const scalar of scalars)
        if (open.get(scalar as Variable)?.constraints.add(constraint)) this.wake(constraint);
      if (pace.isDue(4 * scalars.length)) yield;
    }
    yield* this.settle();
    if (this.assumed().length > 0) yield* this.inferByCases();
    if (this.outOfRange && !this.isRefuted) this.refuse(this.outOfRange, 'every value of');
  }

  /** Infers what follows for the solutions in which `x` lies within the range. */
  *suppose(x: Scalar, [min, max]: Range): Steps {
    this.narrow(x, min, max);
    yield* this.settle();
  }

  /** The variables for which a bound has to be assumed. */
  assumed(): Variable[] {
    if (this.isRefuted) return [];
    return [...this.open].filter(([, { min, max }]) => max - min === Infinity).map(([variable]) => variable);
  }

  /** The values that the engine gives an integer variable. */
  domainOf(variable: Variable): IntSet {
    const open = this.open.get(variable);
    if (!open) return variable.domain as IntSet;
    const range = IntSet.range(Math.max(open.min, -MAX_VALUE), Math.min(open.max, MAX_VALUE));
    return variable.domain?.intersect(range) ?? range;
  }

  of(x: Scalar): Range {
    if (!(x instanceof Variable)) return [Number(x), Number(x)];
    const { min, max } = this.open.get(x) ?? x.domain ?? { min: 0, max: 1 };
    return [min, max];
  }

  narrow(x: Scalar, min: number, max: number): void {
    const open = this.open.get(x as Variable);
    if (!open || this.isRefuted) return;
    if (min > Math.min(max, open.max) || max < open.min) {
      [open.min, open.max, this.isRefuted] = [1, 0, true];
      return;
    }
    if (min > MAX_VALUE || max < -MAX_VALUE) return void (this.outOfRange ??= x as Variable);
    // Only a side that becomes finite is passed on, so that no bound can creep.
    const isNews = (open.min < -MAX_VALUE && min >= -MAX_VALUE) || (open.max > MAX_VALUE && max <= MAX_VALUE);
    if (min >= -MAX_VALUE) open.min = Math.max(open.min, min);
    if (max <= MAX_VALUE) open.max = Math.min(open.max, max);
    if (isNews) for (const constraint of open.constraints) this.wake(constraint);
  }

  private declare(variable: Variable): void {
    const { min, max } = variable.domain ?? { min: -Infinity, max: Infinity };
    if (min > max) this.isRefuted = true;
    if (min > max || (min >= -MAX_VALUE && max <= MAX_VALUE)) return;
    if ([min, max].some((bound) => Number.isFinite(bound) && Math.abs(bound) > MAX_VALUE)) {
      this.refuse(variable, 'the domain of');
    }
    this.open.set(variable, { min, max, constraints: new Set() });
  }

  private *inferByCases(): Steps {
    const pace = new Pace();
    const cases = new Cases(this);
    yield* cases.read(this.model.constraints, this.assumed());
    for (let pass = 0, hasNews = true; hasNews && pass < PASSES_OVER_CASES; pass++) {
      hasNews = false;
      for (const x of this.assumed()) {
        const [min, max] = this.of(x);
        const least = min === -Infinity ? 0 - cases.limitOf(x, -1) : min;
        const greatest = max === Infinity ? cases.limitOf(x, 1) : max;
        if (pace.isDue(SHORT * SHORT)) yield;
        if (least === min && greatest === max) continue;
        hasNews = true;
        this.narrow(x, least, greatest);
        yield* this.settle();
      }
    }
  }

  private wake(constraint: Constraint): void {
    (this.long.has(constraint) ? this.longQueue : this.shortQueue).add(constraint);
  }

  private *settle(): Steps {
    const { shortQueue, longQueue } = this;
    const pace = new Pace();
    while (shortQueue.size + longQueue.size > 0 && !this.isRefuted) {
      const queue = shortQueue.size > 0 ? shortQueue : longQueue;
      for (const constraint of queue) {
        queue.delete(constraint);
        BOUND_RULES.get(constraint.name)?.(this, constraint.args);
        if (queue === longQueue || pace.isDue(4 * SHORT)) yield;
      }
    }
  }

  private refuse({ name, line }: Variable, what: string): never {
    throw new InputError(this.model.file, `${what} ${name} goes ${PAST_LIMIT}`, line);
  }
}
