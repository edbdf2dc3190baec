import type { Var } from '../engine/core/types.js';
import type { Hint, Members, SearchPlan, SearchStep } from '../engine/search/problem.js';
import * as restarts from '../engine/search/restarts.js';
import { VALUE_CHOICES } from '../engine/search/value-choice.js';
import { VARIABLE_CHOICES } from '../engine/search/variable-choice.js';
import { IntSet } from '../flatzinc/int-set.js';
import { Annotation, type AnnotationArgument, Variable } from '../flatzinc/model.js';
import type { Context } from './context.js';

const listOf = (argument: AnnotationArgument | undefined): readonly AnnotationArgument[] =>
  Array.isArray(argument) ? argument : [];
const numberOf = (argument: AnnotationArgument | undefined): number =>
  typeof argument === 'number' && argument >= 1 ? argument : 1;

function choiceOf<Name extends string>(
  choices: Record<Name, unknown>,
  argument: AnnotationArgument | undefined,
  otherwise: Name,
): Name {
  return argument instanceof Annotation && Object.hasOwn(choices, argument.name) ? (argument.name as Name) : otherwise;
}

/** Reads the solve item's annotations. They are only advice, so what is unknown or ill-formed is passed over. */
export function planOf(annotations: readonly Annotation[], context: Context): SearchPlan {
  const steps: SearchStep[] = [];
  const warmStart: Hint[] = [];
  const plan: { -readonly [K in keyof SearchPlan]: SearchPlan[K] } = { steps, warmStart };

  const isIntOrBool = (x: AnnotationArgument): x is Variable => x instanceof Variable && x.type !== 'set';
  const isSet = (x: AnnotationArgument): x is Variable => x instanceof Variable && x.type === 'set';
  const varOf = (x: Variable): Var => context.varOf(x);
  const varsOf = (argument: AnnotationArgument): Var[] => listOf(argument).filter(isIntOrBool).map(varOf);
  const membersOf = (set: Variable): Members =>
    context.members(set).map(({ min, literal }) => ({ value: min, literal }));

  const addHints = (xs: readonly AnnotationArgument[], values: readonly AnnotationArgument[]): void =>
    xs.forEach((x, i) => {
      const value = typeof values[i] === 'boolean' ? Number(values[i]) : values[i];
      if (isIntOrBool(x) && Number.isInteger(value)) warmStart.push({ variable: varOf(x), value: value as number });
      if (!isSet(x) || !(value instanceof IntSet)) return;
      for (const { min, literal } of context.members(x)) {
        warmStart.push({ variable: context.indicatorOf(literal), value: Number(value.has(min)) });
      }
    });

  const read = (annotation: AnnotationArgument): void => {
    if (!(annotation instanceof Annotation)) return;
    const [first, second, third] = annotation.args;
    const choices = {
      select: choiceOf(VARIABLE_CHOICES, second, 'input_order'),
      assign: choiceOf(VALUE_CHOICES, third, 'indomain_min'),
    };
    switch (annotation.name) {
      case 'seq_search':
      case 'warm_start_array':
        return listOf(first).forEach(read);
      case 'int_search':
      case 'bool_search':
        return void steps.push({ ...choices, variables: varsOf(first) });
      case 'set_search':
        return void steps.push({ ...choices, sets: listOf(first).filter(isSet).map(membersOf) });
      case 'warm_start':
      case 'warm_start_int':
      case 'warm_start_bool':
      case 'warm_start_set':
        return addHints(listOf(first), listOf(second));
      case 'relax_and_reconstruct':
        plan.relaxation = { variables: varsOf(first), keepPercent: Math.min(100, numberOf(second)) };
        return addHints(listOf(first), listOf(third));
      case 'restart_constant':
        return void (plan.restarts = restarts.constant(numberOf(first)));
      case 'restart_linear':
        return void (plan.restarts = restarts.linear(numberOf(first)));
      case 'restart_luby':
        return void (plan.restarts = restarts.luby(numberOf(first)));
      case 'restart_geometric':
        return void (plan.restarts = restarts.geometric(numberOf(first), numberOf(second)));
    }
  };
  annotations.forEach(read);
  return plan;
}
