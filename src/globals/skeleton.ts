import { type Constraint, type Scalar, Variable } from '../flatzinc/model.js';

/** That a Boolean has a value. */
export type Fact = readonly [x: Scalar, value: boolean];
type Clause = readonly Fact[];

/** A refutation that takes more looks at a fact than this, for each that it starts from, is given up. */
const LOOKS_PER_FACT = 100;

const factsOf = (xs: readonly Scalar[], value: boolean): Fact[] => xs.map((x) => [x, value]);
const not = ([x, value]: Fact): Fact => [x, !value];

/** `result` is true exactly if one of the options is. */
const disjunction = (result: Fact, options: readonly Fact[]): Clause[] => [
  [not(result), ...options],
  ...options.map((option) => [result, not(option)]),
];

function clausesOf({ name, args }: Constraint): Clause[] {
  const [first, second, third] = args as Scalar[];
  const [xs, ys] = args as Scalar[][];
  switch (name) {
    case 'bool_clause':
      return [[...factsOf(xs, true), ...factsOf(ys, false)]];
    case 'bool_clause_reif':
      return disjunction([third, true], [...factsOf(xs, true), ...factsOf(ys, false)]);
    case 'array_bool_or':
      return disjunction([second ?? true, true], factsOf(xs, true));
    case 'array_bool_and':
      return disjunction([second ?? true, false], factsOf(xs, false));
    case 'bool_eq':
    case 'bool_not':
      return disjunction([first, true], [[second, name === 'bool_eq']]);
    default:
      return [];
  }
}

/** A model's clauses, for reasoning before the engine can be built. */
export class Skeleton {
  /** For each Boolean, the clauses that it is in. */
  private readonly clauses = new Map<Scalar, Clause[]>();

  add(constraint: Constraint): void {
    for (const clause of clausesOf(constraint)) {
      for (const [x] of clause) {
        if (x instanceof Variable && !this.clauses.get(x)?.push(clause)) this.clauses.set(x, [clause]);
      }
    }
  }

  /** Whether unit propagation soon shows that the facts cannot all hold. */
  refutes(facts: readonly Fact[]): boolean {
    const values = new Map<Scalar, boolean>();
    const valueOf = (x: Scalar): boolean | undefined => (x instanceof Variable ? values.get(x) : Boolean(x));
    const queue = [...facts];
    let looks = LOOKS_PER_FACT * facts.length;
    for (const [x, value] of queue) {
      if (valueOf(x) === !value) return true;
      if (valueOf(x) === value) continue;
      values.set(x, value);
      for (const clause of this.clauses.get(x) ?? []) {
        if ((looks -= clause.length) < 0) return false;
        const possible = clause.filter(([y, wanted]) => valueOf(y) !== !wanted);
        if (possible.length === 0) return true;
        if (possible.length === 1) queue.push(possible[0]);
      }
    }
    return false;
  }
}
