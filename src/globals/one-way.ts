import { FALSE, not } from '../engine/core/types.js';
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
import { type SeparatingClause, separationIn } from './separations.js';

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
  private readonly separations: SeparatingClause[] = [];
  /** By position, the clauses that are posted as separations. */
  private readonly isSeparation: Uint8Array;

  constructor(private readonly model: Model) {
    const { length } = model.variables;
    [this.wanted, this.uses] = [new Uint8Array(length), new Uint8Array(length)];
    this.definitions = new Int32Array(length);
    this.isSeparation = new Uint8Array(model.constraints.length);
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
      if (!defines || this.definitions[defines.index] !== i + 1) this.noteUses(i);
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

  /** Whether a constraint is a clause that `postSeparations` posts, or defines a Boolean that only those have. */
  isReplaced(i: number): boolean {
    const { defines } = this.model.constraints[i];
    if (!defines || this.definitions[defines.index] !== i + 1) return this.isSeparation[i] === 1;
    return this.uses[defines.index] === 0 && this.wanted[defines.index] !== 0;
  }

  *postSeparations(context: Context): Steps {
    const pace = new Pace();
    for (const { orders, forward, backward, positive, negative } of this.separations) {
      for (const order of orders) if (this.uses[order.index] === 0) context.bindBool(order, FALSE);
      context.schedule.separations.add({
        x: context.int(forward.x),
        forward: forward.lag,
        y: context.int(forward.y),
        backward: backward.lag,
        given: [...positive.map((x) => not(context.bool(x))), ...negative.map((x) => context.bool(x))],
      });
      if (pace.isDue(16)) yield;
    }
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

  private noteUses(i: number): void {
    const { constraints } = this.model;
    const { name, args } = constraints[i];
    const isClause = name === 'bool_clause' || (name === 'array_bool_or' && args[1] === true);
    if (!isClause) return this.want(args, Wanted.Both);
    const [positive, negative] = [args[0], name === 'bool_clause' ? args[1] : []] as Scalar[][];
    const definitionOf = (x: Scalar): Constraint | undefined =>
      x instanceof Variable && this.definitions[x.index] > 0 ? constraints[this.definitions[x.index] - 1] : undefined;
    const separation = positive.length >= 2 ? separationIn(positive, negative, definitionOf) : undefined;
    this.want(separation?.positive ?? positive, Wanted.True);
    this.want(negative, Wanted.False);
    if (separation) {
      for (const { index } of separation.orders) this.wanted[index] |= Wanted.True;
      this.separations.push(separation);
      this.isSeparation[i] = 1;
    }
    if (separation || positive.length + negative.length !== 2) return;
    positive.forEach((x, k) => {
      if (definitionOf(x)) this.aliases.push([x as Variable, negative[0] ?? positive[1 - k], negative.length === 0]);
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
