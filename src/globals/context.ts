import { Engine } from '../engine/core/engine.js';
import { FALSE, type Lit, MAX_VALUE, TRUE, type Var } from '../engine/core/types.js';
import { indicator, postEquivalence } from '../engine/propagators/logic.js';
import { Schedule } from '../engine/propagators/scheduling/schedule.js';
import { InputError } from '../flatzinc/input-error.js';
import { IntSet } from '../flatzinc/int-set.js';
import { type Model, type Scalar, Variable } from '../flatzinc/model.js';
import { Refusal } from './refusal.js';

const LIMIT = `the limit of ±${MAX_VALUE}`;

/**
 * What constraints are posted to: the engine, and the engine's counterpart of each FlatZinc variable.
 * Counterparts are made on first use, so that a variable which is only another name for something costs nothing.
 */
export class Context {
  readonly engine = new Engine();
  readonly schedule = new Schedule(this.engine);
  /** A `Var` for an integer and a `Lit` for a Boolean, or -1. */
  private readonly handles: Int32Array;

  constructor(private readonly model: Model) {
    this.handles = new Int32Array(model.variables.length).fill(-1);
  }

  int(scalar: Scalar): Var {
    if (!(scalar instanceof Variable)) {
      if (Math.abs(scalar as number) > MAX_VALUE) throw new Refusal(`${scalar} is past ${LIMIT}`);
      return this.engine.constant(scalar as number);
    }
    if (this.handles[scalar.index] < 0)
      this.handles[scalar.index] = this.engine.equalities.newVar(this.domainOf(scalar).ranges);
    return this.handles[scalar.index] as Var;
  }

  bool(scalar: Scalar): Lit {
    if (!(scalar instanceof Variable)) return scalar ? TRUE : FALSE;
    if (this.handles[scalar.index] < 0) this.bindBool(scalar, this.engine.newBool());
    return this.handles[scalar.index] as Lit;
  }

  /** Makes a Boolean equal to the literal; if it has no counterpart yet, by becoming it. */
  bindBool(scalar: Scalar, literal: Lit): void {
    if (!(scalar instanceof Variable) || this.handles[scalar.index] >= 0)
      return postEquivalence(this.engine, this.bool(scalar), literal);
    this.handles[scalar.index] = literal;
    if (scalar.domain?.has(0) === false) postEquivalence(this.engine, literal, TRUE);
    if (scalar.domain?.has(1) === false) postEquivalence(this.engine, literal, FALSE);
  }

  /** The variable as an engine variable over 0..1. */
  indicatorOf(scalar: Scalar): Var {
    return indicator(this.engine, this.bool(scalar));
  }

  private domainOf({ name, domain = IntSet.range(-Infinity, Infinity), line }: Variable): IntSet {
    if ([domain.min, domain.max].some((bound) => Number.isFinite(bound) && Math.abs(bound) > MAX_VALUE)) {
      throw new InputError(this.model.file, `the domain of ${name} goes past ${LIMIT}`, line);
    }
    return domain.intersect(IntSet.range(-MAX_VALUE, MAX_VALUE));
  }
}
