import { IntSet } from '../flatzinc/int-set.js';
import type { Model, Solution, Value, Variable } from '../flatzinc/model.js';
import type { Predicate } from './predicate.js';
import { lookUp } from './table.js';

/** Judges solutions by the FlatZinc itself and the definitions in the table, with no part of the engine. */
export class Checker {
  constructor(
    private readonly model: Model,
    /** Each constraint's entry in the table. */
    private readonly predicates: readonly Predicate[] = model.constraints.map((c) => lookUp(c, model.file)),
  ) {}

  /** What the solution violates, or undefined if it is right. */
  violation(solution: Solution): string | undefined {
    const { variables, constraints } = this.model;
    const variable = variables.find((candidate) => !isInDomain(candidate, solution[candidate.index]));
    if (variable) return `the domain of ${variable.name}`;
    const constraint = constraints.find(({ args }, i) => {
      const { signature, holds } = this.predicates[i];
      return !holds(...signature.map((parameter, k) => parameter.checked(args[k], solution)));
    });
    return constraint && `${constraint.name} on line ${constraint.line}`;
  }
}

function isInDomain({ type, domain }: Variable, value: Value): boolean {
  if (value instanceof IntSet) return type === 'set' && (!domain || value.intersect(domain).size === value.size);
  return (
    (type === 'bool' ? typeof value === 'boolean' : Number.isSafeInteger(value)) &&
    (!domain || domain.has(Number(value)))
  );
}
