import { MAX_VALUE } from '../engine/core/types.js';
import { IntSet } from '../flatzinc/int-set.js';
import type { Constraint, Scalar, Variable } from '../flatzinc/model.js';
import { Pace, type Steps } from '../flatzinc/pace.js';
import type { Intervals } from './bound-rules.js';
import { type Fact, Skeleton } from './skeleton.js';

/** What reading a constraint costs, in elements of `Pace`. */
const CONSTRAINT_WEIGHT = 16;

/** Towards infinity, or towards minus infinity. */
type Side = 1 | -1;

/** `sum(coefficients * xs)` against `limit`. `holds` takes the given values when the sum is below and above that. */
interface Comparison {
  readonly coefficients: readonly number[];
  readonly xs: readonly Scalar[];
  readonly limit: number;
  readonly holds: Scalar;
  readonly truth: readonly [below: boolean, above: boolean];
}

const TRUTH: Readonly<Record<string, Comparison['truth']>> = {
  eq: [false, false],
  ne: [true, true],
  le: [true, false],
  lt: [true, false],
};

function comparisonOf({ name, args }: Constraint): Comparison | undefined {
  const [, linear, relation] = /^int_(lin_)?(eq|ne|le|lt)_reif$/.exec(name) ?? [];
  if (!relation) return undefined;
  const [coefficients, xs, limit] = (linear ? args : [[1, -1], args.slice(0, 2), 0]) as [number[], Scalar[], number];
  if (coefficients.length !== xs.length) return undefined;
  return { coefficients, xs, limit, holds: args.at(-1) as Scalar, truth: TRUTH[relation] };
}

/**
 * Bounds that hold in each of several cases, as for the result of `if c then -4 else <> endif`. Far enough out, every
 * reified comparison of a variable is decided. If the clauses refute those decisions, the variable cannot go that far.
 */
export class Cases {
  /** For each variable with no bounds, the reified constraints on it. */
  private readonly reified = new Map<Scalar, Constraint[]>();
  private readonly skeleton = new Skeleton();

  constructor(private readonly intervals: Intervals) {}

  *read(constraints: readonly Constraint[], unbounded: readonly Variable[]): Steps {
    const pace = new Pace();
    let hasCases = false;
    for (const x of unbounded) this.reified.set(x, []);
    for (const constraint of constraints) {
      if (!constraint.name.endsWith('_reif')) continue;
      for (const x of constraint.args.flat()) if (this.reified.get(x)?.push(constraint)) hasCases = true;
      if (pace.isDue(CONSTRAINT_WEIGHT)) yield;
    }
    for (const constraint of hasCases ? constraints : []) {
      this.skeleton.add(constraint);
      if (pace.isDue(CONSTRAINT_WEIGHT)) yield;
    }
  }

  /** A number that `side * x` never exceeds, or infinity. */
  limitOf(x: Variable, side: Side): number {
    const facts: Fact[] = [];
    let limit = -MAX_VALUE;
    for (const constraint of this.reified.get(x) ?? []) {
      const decision = this.decisionOf(constraint, x, side);
      if (!decision || decision.beyond > MAX_VALUE) continue;
      facts.push(decision.fact);
      limit = Math.max(limit, decision.beyond);
    }
    return this.skeleton.refutes(facts) ? limit : Infinity;
  }

  /** What is known of a constraint's Boolean once `side * x` is greater than `beyond`. */
  private decisionOf(constraint: Constraint, x: Variable, side: Side): { fact: Fact; beyond: number } | undefined {
    const [, set, isMember] = constraint.args;
    if (constraint.name === 'set_in_reif' && set instanceof IntSet) {
      return { fact: [isMember as Scalar, false], beyond: side > 0 ? set.max : -set.min };
    }
    const comparison = comparisonOf(constraint);
    if (!comparison) return undefined;
    const { coefficients, xs, limit, holds, truth } = comparison;
    const slope = xs.reduce((sum: bigint, y, i) => (y === x ? sum + BigInt(side * coefficients[i]) : sum), 0n);
    if (slope === 0n) return undefined;
    // The other terms hold the sum back as far as they can.
    const rises = slope > 0n;
    let gap = BigInt(limit);
    for (const [i, y] of xs.entries()) {
      if (y === x || coefficients[i] === 0) continue;
      const value = this.intervals.of(y)[coefficients[i] > 0 === rises ? 0 : 1];
      if (!Number.isFinite(value)) return undefined;
      gap -= BigInt(coefficients[i]) * BigInt(value);
    }
    // Rounding towards 0 is never below the floor.
    return { fact: [holds, truth[Number(rises)]], beyond: Number(gap / slope) };
  }
}
