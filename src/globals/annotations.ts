import type { Var } from '../engine/core/types.js';
import type { Hint, Members, SearchPlan, SearchStep } from '../engine/search/problem.js';
import * as restarts from '../engine/search/restarts.js';
import { VALUE_CHOICES } from '../engine/search/value-choice.js';
import { VARIABLE_CHOICES } from '../engine/search/variable-choice.js';
import { IntSet } from '../flatzinc/int-set.js';
import { type Annotation, type Goal, type Scalar, type Value, Variable } from '../flatzinc/model.js';
import { flawOf, type KnownName } from './annotation-forms.js';
import type { Context } from './context.js';

/** These ask for nothing. */
const LABELS = ['empty_annotation', 'expression_name', 'mzn_expression_name', 'mzn_path'];

export interface Advice {
  readonly plan: SearchPlan;
  /** One for each part of the annotations that the plan leaves out. */
  readonly warnings: readonly string[];
}

/** Reads the solve item's annotations. They are only advice, so one that cannot be followed is no error. */
export function adviceOf(goal: Goal, context: Context): Advice {
  return new AnnotationReader(goal, context).readAll();
}

type SearchArguments = readonly [xs: Scalar[], select: Annotation, assign: Annotation, explore?: Annotation];
type RelaxArguments = readonly [xs: Scalar[], keepPercent: number, start?: Value[]];

const variablesIn = (xs: readonly Scalar[]): Variable[] => xs.filter((x) => x instanceof Variable);

class AnnotationReader {
  private readonly steps: SearchStep[] = [];
  private readonly warmStart: Hint[] = [];
  private readonly warnings = new Set<string>();
  private restart?: { readonly name: string; readonly policy: restarts.RestartPolicy };
  private relaxation: SearchPlan['relaxation'];

  constructor(
    private readonly goal: Goal,
    private readonly context: Context,
  ) {}

  readAll(): Advice {
    for (const annotation of this.goal.annotations) this.read(annotation);
    const { steps, warmStart, restart, relaxation } = this;
    if (restart && steps.length === 0) this.ignore(restart.name, 'it needs a search annotation beside it');
    return { plan: { steps, warmStart, restarts: restart?.policy, relaxation }, warnings: [...this.warnings] };
  }

  private read(annotation: Annotation): void {
    if (LABELS.includes(annotation.name)) return;
    const flaw = flawOf(annotation);
    if (flaw) return this.ignore(annotation.name, flaw);
    const name = annotation.name as KnownName;
    const { args } = annotation;
    const [first, second] = args as readonly number[];
    switch (name) {
      case 'seq_search':
      case 'warm_start_array':
        return (args[0] as Annotation[]).forEach((part) => this.read(part));
      case 'int_search':
      case 'bool_search':
      case 'set_search':
        return this.search(name, args as SearchArguments);
      case 'warm_start':
      case 'warm_start_int':
      case 'warm_start_bool':
      case 'warm_start_set':
        return this.startFrom(name, args[0] as Scalar[], args[1] as Value[]);
      case 'relax_and_reconstruct':
        return this.relax(name, args as RelaxArguments);
      case 'restart_none':
        return this.restartBy(name, restarts.never);
      case 'restart_constant':
        return this.restartBy(name, restarts.constant(first));
      case 'restart_linear':
        return this.restartBy(name, restarts.linear(first));
      case 'restart_luby':
        return this.restartBy(name, restarts.luby(first));
      case 'restart_geometric':
        return this.restartBy(name, restarts.geometric(first, second));
    }
  }

  private search(name: KnownName, [xs, select, assign, explore]: SearchArguments): void {
    const choices = {
      select: this.choiceOf(VARIABLE_CHOICES, select, 'input_order'),
      assign: this.choiceOf(VALUE_CHOICES, assign, 'indomain_min'),
    };
    if (explore) this.choiceOf({ complete: true }, explore, 'complete');
    if (name === 'set_search') this.steps.push({ ...choices, sets: variablesIn(xs).map((x) => this.membersOf(x)) });
    else this.steps.push({ ...choices, variables: this.varsOf(xs) });
  }

  private choiceOf<Name extends string>(choices: Record<Name, unknown>, { name }: Annotation, otherwise: Name): Name {
    if (Object.hasOwn(choices, name)) return name as Name;
    this.ignore(name, `tscumul uses ${otherwise} in its place`);
    return otherwise;
  }

  private startFrom(name: KnownName, xs: readonly Scalar[], values: readonly Value[]): void {
    const { context, warmStart } = this;
    const pairs = xs.slice(0, values.length).flatMap((x, i) => (x instanceof Variable ? { x, value: values[i] } : []));
    if (pairs.some(({ x, value }) => (x.type === 'set') !== value instanceof IntSet)) {
      return this.ignore(name, 'its values must have the types of its variables');
    }
    // MiniZinc leaves no values at all where each one is absent.
    if (values.length > 0 && values.length !== xs.length) {
      this.ignore(`${name} in part`, `its arrays have the lengths ${xs.length} and ${values.length}`);
    }
    for (const { x, value } of pairs) {
      if (value instanceof IntSet) {
        for (const { min, literal } of context.members(x)) {
          warmStart.push({ variable: context.indicatorOf(literal), value: Number(value.has(min)) });
        }
      } else {
        warmStart.push({ variable: context.varOf(x), value: Number(value) });
      }
    }
  }

  private relax(name: KnownName, [xs, keepPercent, start]: RelaxArguments): void {
    if (start) this.startFrom(name, xs, start);
    if (this.goal.method === 'satisfy') return this.ignore(start ? `${name} in part` : name, 'it needs an objective');
    if (this.relaxation) this.ignore(name, `a later ${name} takes its place`);
    this.relaxation = { variables: this.varsOf(xs), keepPercent };
  }

  private restartBy(name: KnownName, policy: restarts.RestartPolicy): void {
    if (this.restart) this.ignore(this.restart.name, `a later ${name} takes its place`);
    this.restart = { name, policy };
  }

  private ignore(what: string, cause: string): void {
    this.warnings.add(`ignoring the annotation ${what}: ${cause}`);
  }

  private varsOf(xs: readonly Scalar[]): Var[] {
    return variablesIn(xs).map((x) => this.context.varOf(x));
  }

  private membersOf(set: Variable): Members {
    return this.context.members(set).map(({ min, literal }) => ({ value: min, literal }));
  }
}
