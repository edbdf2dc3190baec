import { type Argument, type Constraint, type Model, type Scalar, Variable } from '../../flatzinc/model.js';
import { Pace, type Steps } from '../../flatzinc/pace.js';

/** A sum of at least this many terms that equals one more variable is taken to define it. */
const LONG_SUM = 4;
const MAX_BRANCHES = 8;

/** The name of a definition with triples of arguments: the result has the value unless the clause of the others holds. */
export const BY_CASES = 'by cases';

/** The argument that a function such as `int_times` or `int_le_reif` computes from the others. */
export const resultOf = ({ name, args }: Constraint): Argument | undefined =>
  name === 'array_int_maximum' || name === 'array_int_minimum' ? args[0] : args.at(-1);

/**
 * For each variable, by its index, the constraint that computes it, if there is one. Those in an array that a variable
 * indexes have none: they are the times and loads that a tour relates, and must stay as they are.
 */
export function* definitionsOf({ variables, constraints, goal }: Model): Steps<(Constraint | undefined)[]> {
  const pace = new Pace();
  const definitions = new Array<Constraint | undefined>(variables.length).fill(undefined);
  const indexed = new Set<readonly Scalar[]>();
  for (const constraint of constraints) {
    const { name, args, defines } = constraint;
    const defined = defines ?? evidentResultOf(constraint, goal.method === 'satisfy' ? undefined : goal.objective);
    if (defined instanceof Variable && (defines || !definitions[defined.index]))
      definitions[defined.index] = constraint;
    if (name === 'array_var_int_element' && (args[1] as Scalar[]).length > 2) indexed.add(args[1] as Scalar[]);
    if (pace.isDue(2)) yield;
  }
  for (const [result, cases] of yield* casesOf(constraints, definitions))
    definitions[result.index] = { name: BY_CASES, args: [...cases, result], defines: result, line: result.line };
  for (const options of indexed) {
    for (const option of options) if (option instanceof Variable) definitions[option.index] = undefined;
    if (pace.isDue(options.length)) yield;
  }
  return definitions;
}

/** The positive and the negative literals of a clause. */
export function clauseOf({ name, args }: Constraint): Scalar[][] | undefined {
  if (name === 'bool_clause') return args as Scalar[][];
  return name === 'array_bool_or' && args[1] === true ? [args[0] as Scalar[], []] : undefined;
}

/** MiniZinc writes an if-then-else as clauses such as `condition -> result = value`. */
function* casesOf(
  constraints: readonly Constraint[],
  definitions: readonly (Constraint | undefined)[],
): Steps<Map<Variable, Argument[]>> {
  const pace = new Pace();
  const cases = new Map<Variable, Argument[]>();
  const isOpen = (x: Argument): x is Variable => x instanceof Variable && x.introduced && !definitions[x.index];
  for (const constraint of constraints) {
    const [positives, negatives] = clauseOf(constraint) ?? [[], []];
    for (const literal of positives.length <= MAX_BRANCHES ? positives : []) {
      const test = literal instanceof Variable ? definitions[literal.index] : undefined;
      const [x, y, truth] = test?.name === 'int_eq_reif' ? test.args : [];
      const [result, value] = isOpen(x) ? [x, y] : [y, x];
      if (truth !== literal || !isOpen(result)) continue;
      const triple = [positives.filter((other) => other !== literal), negatives, value];
      if (!cases.get(result)?.push(...triple)) cases.set(result, triple);
    }
    if (pace.isDue(2)) yield;
  }
  return cases;
}

/** MiniZinc does not mark every definition as one. */
function evidentResultOf({ name, args }: Constraint, objective: Scalar | undefined): Argument | undefined {
  if (name === 'array_int_element' || name === 'array_var_int_element') return args[2];
  if (name !== 'int_lin_eq') return undefined;
  const [coefficients, xs] = args as [number[], Scalar[]];
  if (objective instanceof Variable && xs.includes(objective)) return objective;
  const sides = [1, -1].map((sign) => xs.filter((_, i) => sign * coefficients[i] > 0));
  return xs.length > LONG_SUM ? sides.find(({ length }) => length === 1)?.[0] : undefined;
}
