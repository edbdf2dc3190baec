import { type Engine, Propagation } from '../engine/core/engine.js';
import { neg, type Var } from '../engine/core/types.js';
import type { Assignment, Problem } from '../engine/search/problem.js';
import { SLICE } from '../engine/search/tree-search.js';
import { InputError } from '../flatzinc/input-error.js';
import { type Constraint, type Model, type Solution, Variable } from '../flatzinc/model.js';
import { Pace, type Steps } from '../flatzinc/pace.js';
import { planOf } from './annotations.js';
import { Context } from './context.js';
import { type Predicate, Stage } from './predicate.js';
import { Refusal } from './refusal.js';
import { lookUp } from './table.js';

/** A model in the engine, and the way back from the engine's values to the model's. */
export interface Loaded extends Problem {
  readonly context: Context;
  solutionOf(assignment: Assignment): Solution;
}

/** What posting a constraint costs beside its arguments, in elements of `Pace`. */
const CONSTRAINT_WEIGHT = 16;

export function* load(model: Model): Steps<Loaded> {
  const context = new Context(model);
  const { engine, schedule } = context;
  yield* postConstraints(model, context);

  const pace = new Pace();
  for (const variable of model.variables) {
    if (variable.type === 'bool') context.bool(variable);
    else context.int(variable);
    if (pace.isDue(4)) yield;
  }
  const { literals } = engine.domains;
  const varOf = (x: Variable): Var => (x.type === 'bool' ? context.indicatorOf(x) : context.int(x));
  const outputs = new Set(model.outputs.flatMap(({ value }) => value).filter((scalar) => scalar instanceof Variable));
  const { goal } = model;
  const objective = goal.method === 'satisfy' ? undefined : context.int(goal.objective);
  return {
    engine,
    schedule,
    context,
    objective: goal.method === 'maximize' ? neg(objective as Var) : objective,
    visible: [...outputs].map(varOf),
    declared: model.variables.filter((variable) => !variable.introduced).map(varOf),
    preferences: [],
    plan: planOf(goal.annotations, context),
    size: engine.domains.count,
    solutionOf: (assignment) =>
      model.variables.map((variable) => {
        if (variable.type === 'int') return assignment[context.int(variable)];
        const literal = context.bool(variable);
        return assignment[literals.variable[literal]] >= literals.bound[literal];
      }),
  };
}

function* postConstraints({ constraints, file }: Model, context: Context): Steps {
  const pace = new Pace();
  const predicates: Predicate[] = [];
  for (const constraint of constraints) {
    predicates.push(lookUp(constraint, file));
    if (pace.isDue(weightOf(constraint) / 4)) yield;
  }
  for (const stage of [Stage.Alias, Stage.Plain, Stage.Resource]) {
    if (stage === Stage.Resource) yield* propagate(context.engine);
    for (let i = 0; i < constraints.length; i++) {
      if ((predicates[i].stage ?? Stage.Plain) !== stage) continue;
      post(constraints[i], predicates[i], context, file);
      if (stage === Stage.Resource || pace.isDue(weightOf(constraints[i]))) yield;
    }
  }
}

function post({ name, args, line }: Constraint, predicate: Predicate, context: Context, file: string): void {
  try {
    predicate.post(context, ...predicate.signature.map((parameter, i) => parameter.posted(args[i], context)));
  } catch (error) {
    throw error instanceof Refusal ? new InputError(file, `${name}: ${error.message}`, line) : error;
  }
}

function* propagate(engine: Engine): Steps {
  while (engine.propagate(engine.work + SLICE) === Propagation.Paused) yield;
}

const weightOf = ({ args }: Constraint): number =>
  args.reduce<number>(
    (weight, argument) => weight + (Array.isArray(argument) ? argument.length : 1),
    CONSTRAINT_WEIGHT,
  );
