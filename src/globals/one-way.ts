import { not } from '../engine/core/types.js';
import {
  Annotation,
  type AnnotationArgument,
  type Constraint,
  type Model,
  type Scalar,
  type Value,
  Variable,
} from '../flatzinc/model.js';
import { Pace, type Steps } from '../flatzinc/pace.js';
import type { Context } from './context.js';
import type { Predicate } from './predicate.js';

/** Which of a Boolean's values some constraint can be the better for. */
export const enum Wanted {
  True = 1,
  False = 2,
  Both = 3,
}

const COMPARISONS = new Set(
  ['le', 'lt', 'eq', 'ne', 'lin_le', 'lin_eq', 'lin_ne'].map((comparison) => `int_${comparison}_reif`),
);
const CONNECTIVES = new Set(['array_bool_and', 'array_bool_or']);

/** `follower` is wanted only where `leader` has this value, so it can be that literal. */
type Alias = readonly [follower: Variable, leader: Scalar, isNegated: boolean];

/**
 * Half reification (Feydy, Somogyi and Stuckey, 2011). The compiler writes `b <-> c` even if `b` is only ever wanted
 * true, as in `c \/ d`. Then `b -> c` is enough: it halves the edges and clauses, and leaves `c` free when `b` is false.
 * The engine's value for such a Boolean may not be the true one, so `mend` works that out.
 */
export class OneWayBooleans {
  private readonly wanted: Uint8Array;
  /** Counted up to 2. */
  private readonly uses: Uint8Array;
  /** One more than the position of each candidate's definition. */
  private readonly definitions: Int32Array;
  private readonly comparisons: number[] = [];
  private readonly connectives: number[] = [];
  private readonly aliases: Alias[] = [];

  constructor(private readonly model: Model) {
    const { length } = model.variables;
    [this.wanted, this.uses] = [new Uint8Array(length), new Uint8Array(length)];
    this.definitions = new Int32Array(length);
  }

  /** The constraints must have arguments of the right types. */
  *find(): Steps {
    const { constraints, outputs, goal } = this.model;
    const pace = new Pace();
    for (let i = 0; i < constraints.length; i++) {
      this.noteDefinition(i);
      if (pace.isDue()) yield;
    }
    if (this.comparisons.length === 0) return void this.definitions.fill(0);
    for (let i = 0; i < constraints.length; i++) {
      const { defines } = constraints[i];
      if (!defines || this.definitions[defines.index] !== i + 1) this.noteUses(constraints[i]);
      if (pace.isDue(4)) yield;
    }
    for (const { value } of outputs) this.want(value, Wanted.Both);
    this.want(goal.annotations, Wanted.Both);
    yield* this.passThroughConnectives();
  }

  /** What the definition of this Boolean has to enforce. */
  wantedOf(x: Scalar): Wanted {
    return (x instanceof Variable && this.definitions[x.index] > 0 && this.wanted[x.index]) || Wanted.Both;
  }

  /** A Boolean whose only use is to follow from one literal becomes that literal. */
  bindAliases(context: Context): void {
    for (const [follower, leader, isNegated] of this.aliases) {
      if (this.uses[follower.index] > 1 || this.wantedOf(follower) !== Wanted.True) continue;
      if (follower === leader || !context.isUnbound(follower)) continue;
      context.bindBool(follower, isNegated ? not(context.bool(leader)) : context.bool(leader));
    }
  }

  /** Gives each one-way Boolean the value of its definition. That can only help the constraints that use it. */
  mend(solution: Value[], predicates: readonly Predicate[]): void {
    for (const i of [...this.comparisons, ...this.connectives]) {
      const { args, defines } = this.model.constraints[i];
      const { signature, holds } = predicates[i];
      if (this.wantedOf(defines as Variable) === Wanted.Both) continue;
      const { index } = defines as Variable;
      if (!holds(...signature.map((type, k) => type.checked(args[k], solution)))) solution[index] = !solution[index];
    }
  }

  private noteDefinition(i: number): void {
    const { name, args, defines } = this.model.constraints[i];
    if (!defines?.introduced || defines.domain || defines !== args.at(-1) || this.definitions[defines.index] > 0)
      return;
    const kind = COMPARISONS.has(name) ? this.comparisons : CONNECTIVES.has(name) ? this.connectives : undefined;
    if (!kind) return;
    kind.push(i);
    this.definitions[defines.index] = i + 1;
  }

  private noteUses({ name, args }: Constraint): void {
    const isClause = name === 'bool_clause' || (name === 'array_bool_or' && args[1] === true);
    if (!isClause) return this.want(args, Wanted.Both);
    const [positive, negative] = [args[0], name === 'bool_clause' ? args[1] : []] as Scalar[][];
    this.want(positive, Wanted.True);
    this.want(negative, Wanted.False);
    if (positive.length + negative.length !== 2) return;
    positive.forEach((x, k) => {
      if (x instanceof Variable && this.definitions[x.index] > 0)
        this.aliases.push([x, negative[0] ?? positive[1 - k], negative.length === 0]);
    });
  }

  /** Only a connective that is no operand of another can be one-way, so that `mend` needs just one pass. */
  private *passThroughConnectives(): Steps {
    const pace = new Pace();
    const { constraints } = this.model;
    for (const isFirstPass of [true, false]) {
      for (const i of this.connectives) {
        const { name, args, defines } = constraints[i];
        const operands = args[0] as Scalar[];
        for (const x of operands) {
          if (!(x instanceof Variable) || this.definitions[x.index] === 0) continue;
          const isConnective = CONNECTIVES.has(constraints[this.definitions[x.index] - 1].name);
          if (isFirstPass && isConnective) this.want(x, Wanted.Both);
          if (isFirstPass) continue;
          this.want(x, this.wantedOf(defines as Variable));
          if (name === 'array_bool_and') this.aliases.push([x, defines as Variable, false]);
        }
        if (pace.isDue(operands.length)) yield;
      }
    }
  }

  private want(argument: AnnotationArgument, wanted: Wanted): void {
    if (argument instanceof Variable) {
      this.wanted[argument.index] |= wanted;
      if (this.uses[argument.index] < 2) this.uses[argument.index]++;
    } else if (Array.isArray(argument)) {
      for (const element of argument) this.want(element, wanted);
    } else if (argument instanceof Annotation) {
      this.want(argument.args, wanted);
    }
  }
}
