import { Code, Formula, Operation } from '../../engine/scheduling/sequences/formula.js';
import { type Argument, type Constraint, type Model, type Scalar, Variable } from '../../flatzinc/model.js';
import { Pace, type Steps } from '../../flatzinc/pace.js';
import type { Context } from '../context.js';
import { resultOf } from './definitions.js';
import { FUNCTIONS, type Target, TESTS } from './instructions.js';
import type { Layout } from './layouts.js';

/** A larger model would get too few moves a second. */
const MAX_CONSTRAINTS = 30_000;
/** With more variables that nothing pushes, the model has other decisions to make than the order. */
const MAX_GUESSES = 4;

/** The objective and the constraints as a function of the order, if the order decides all that the objective needs. */
export function* compileFormula(
  model: Model,
  context: Context,
  { positions, allows }: Layout,
): Steps<Formula | undefined> {
  const { goal, constraints } = model;
  if (!positions || goal.method === 'satisfy' || constraints.length > MAX_CONSTRAINTS) return undefined;
  const compiler = new Compiler(model, context);
  yield* compiler.index();
  const [slots, ranks] = [positions.xs, positions.ranks].map((xs) => xs.map((x) => compiler.input(x)));
  yield* compiler.run();
  if (!compiler.knows(goal.objective)) return undefined;
  const cost = compiler.code.sum([goal.method === 'minimize' ? 1 : -1], [compiler.registerOf(goal.objective)]);
  const barred = slots.map((_, slot) => Uint8Array.from(slots.keys(), (node) => Number(!allows(slot, node))));
  return new Formula(compiler.code, { ...positions, positions: slots, ranks, barred }, cost);
}

/** `sum(factors * xs)` against `limit`, for a comparison that can be solved for one of its variables. */
function linearOf({ name, args }: Constraint): [factors: number[], xs: Scalar[], limit: number] | undefined {
  if (name === 'int_lin_le' || name === 'int_lin_eq') return args as [number[], Scalar[], number];
  return /^int_(le|lt|eq)$/.test(name) ? [[1, -1], args as Scalar[], -Number(name === 'int_lt')] : undefined;
}

/** The variables that an inequality keeps from being too small. */
function pushedBy(constraint: Constraint): Scalar[] {
  const [factors, xs] = (constraint.name.endsWith('eq') ? undefined : linearOf(constraint)) ?? [[], []];
  return xs.filter((_, i) => factors[i] === -1);
}

/**
 * Orders the constraints so that each computes its one unknown variable, or checks the known ones. A variable that none
 * computes, such as a start time, gets the least value that its inequalities allow. Other constraints are left out.
 */
class Compiler implements Target {
  readonly code = new Code();
  private readonly registers = new Map<Variable, number>();
  private readonly tables = new Map<readonly number[], number>();
  private readonly uses = new Map<Variable, Constraint[]>();
  /** For each constraint that is still to be emitted, how many of its variables are not known. */
  private readonly unknowns = new Map<Constraint, number>();
  private readonly ready: Constraint[] = [];
  /** Variables that an inequality of known ones has come to push. */
  private readonly pushed = new Set<Variable>();
  private readonly defined = new Set<Variable | undefined>();

  constructor(
    private readonly model: Model,
    private readonly context: Context,
  ) {}

  *index(): Steps {
    const pace = new Pace();
    for (const constraint of this.model.constraints) {
      this.defined.add(constraint.defines);
      if (!(constraint.name in FUNCTIONS || constraint.name in TESTS)) continue;
      const variables = new Set(variablesOf(constraint).filter((x) => !this.knows(x)));
      for (const x of variables) if (!this.uses.get(x)?.push(constraint)) this.uses.set(x, [constraint]);
      this.unknowns.set(constraint, variables.size);
      if (variables.size === 1) this.ready.push(constraint);
      if (pace.isDue(16 + variables.size)) yield;
    }
  }

  *run(): Steps {
    const pace = new Pace();
    const free = this.model.variables.filter((x) => x.type === 'int' && !x.introduced && !this.defined.has(x));
    for (let guesses = 0; guesses <= MAX_GUESSES; yield) {
      for (let next; (next = this.ready.pop());) {
        this.emit(next);
        if (pace.isDue(32)) yield;
      }
      const pushed = [...this.pushed];
      const x = pushed.find((y) => this.pushersOf(y).every((c) => this.unknowns.get(c) === 1)) ?? this.guess(free);
      if (!x) return;
      if (!this.pushed.has(x)) guesses++;
      this.raise(x);
    }
  }

  knows(x: Argument): boolean {
    return !(x instanceof Variable) || this.registers.has(x) || x.domain?.size === 1;
  }

  input(x: Scalar): number {
    const register = this.code.register(0);
    if (x instanceof Variable && !this.knows(x)) this.learn(x, register);
    return register;
  }

  registerOf(x: Argument): number {
    if (!(x instanceof Variable)) return this.code.constant(Number(x));
    return this.registers.get(x) ?? this.code.constant(x.domain?.min ?? 0);
  }

  tableOf(values: readonly number[]): number {
    if (!this.tables.has(values)) this.tables.set(values, values.map((value) => this.code.register(Number(value)))[0]);
    return this.tables.get(values) as number;
  }

  /** The first unknown variable that waits for no inequality, or failing that, any that is pushed. */
  private guess(free: readonly Variable[]): Variable | undefined {
    return (
      free.find((x) => !this.knows(x) && this.uses.has(x) && this.pushersOf(x).length === 0) ?? [...this.pushed][0]
    );
  }

  private pushersOf(x: Variable): Constraint[] {
    return (this.uses.get(x) ?? []).filter((constraint) => pushedBy(constraint).includes(x));
  }

  private emit(constraint: Constraint): void {
    const { name, args } = constraint;
    if (!this.unknowns.has(constraint)) return;
    const x = variablesOf(constraint).find((variable) => !this.knows(variable));
    if (x) return this.solve(constraint, x);
    this.unknowns.delete(constraint);
    const { code } = this;
    if (name in TESTS) code.limit(TESTS[name][0](this, args), TESTS[name][1] ? 0 : -Infinity, 0);
    else code.limit(code.sum([1, -1], [FUNCTIONS[name](this, args), this.registerOf(resultOf(constraint) ?? 0)]), 0, 0);
  }

  private solve(constraint: Constraint, x: Variable): void {
    const { name, args } = constraint;
    if (pushedBy(constraint).includes(x) && !this.defined.has(x)) return void this.pushed.add(x);
    const isResult = name in FUNCTIONS && resultOf(constraint) === x;
    const register = isResult
      ? FUNCTIONS[name](this, args)
      : name.endsWith('eq')
        ? this.isolate(constraint, x)
        : undefined;
    if (register === undefined) return;
    this.unknowns.delete(constraint);
    this.learn(x, register);
  }

  /** The value of `x` at which a comparison is tight. */
  private isolate(constraint: Constraint, x: Variable): number | undefined {
    const [factors, xs, limit] = linearOf(constraint) ?? [[], [], 0];
    const sign = factors[xs.indexOf(x)];
    if (Math.abs(sign) !== 1) return undefined;
    const others = [...xs.keys()].filter((i) => xs[i] !== x);
    return this.code.sum(
      others.map((i) => -sign * factors[i]),
      others.map((i) => this.registerOf(xs[i])),
      sign * limit,
    );
  }

  private raise(x: Variable): void {
    const pushers = this.pushersOf(x).filter((constraint) => this.unknowns.get(constraint) === 1);
    const floors = pushers.flatMap((constraint) => this.isolate(constraint, x) ?? []);
    for (const constraint of pushers) this.unknowns.delete(constraint);
    const least = this.code.constant(this.context.engine.domains.min(this.context.int(x)));
    this.learn(x, this.code.emit(Operation.Max, [least, ...floors]));
  }

  private learn(x: Variable, register: number): void {
    this.registers.set(x, this.code.limit(register, x.domain?.min ?? -Infinity, x.domain?.max ?? Infinity));
    this.pushed.delete(x);
    for (const constraint of this.uses.get(x) ?? []) {
      const count = this.unknowns.get(constraint);
      if (count === undefined) continue;
      this.unknowns.set(constraint, count - 1);
      if (count <= 2) this.ready.push(constraint);
    }
  }
}

function variablesOf({ name, args }: Constraint): Variable[] {
  // The table is the longest argument by far, and has no variable.
  const scalars = name === 'array_int_element' ? [args[0], args[2]] : args.flat();
  return scalars.filter((x) => x instanceof Variable);
}
