import type { Variable } from '../../flatzinc/model.js';

/** A constant plus multiples of variables. */
export interface Sum {
  readonly constant: number;
  readonly terms: ReadonlyMap<Variable, number>;
}

/** Numbers stay below this, so that whatever is added up from a few of them is exact. */
export const LARGEST = 2 ** 44;
const NO_TERMS: Sum['terms'] = new Map();

export const constantSum = (constant: number): Sum => ({ constant, terms: NO_TERMS });
export const variableSum = (variable: Variable): Sum => ({ constant: 0, terms: new Map([[variable, 1]]) });
export const isConstant = ({ terms }: Sum): boolean => terms.size === 0;

/** `constant + sum(factors * sums)`, or undefined if its numbers are too large. */
export function combine(factors: readonly number[], sums: readonly Sum[], constant: number): Sum | undefined {
  let terms: Map<Variable, number> | undefined;
  let largest = Math.abs(constant);
  for (let i = 0; i < sums.length; i++) {
    constant += factors[i] * sums[i].constant;
    largest = Math.max(largest, Math.abs(constant));
    if (isConstant(sums[i])) continue;
    terms ??= new Map();
    for (const [variable, coefficient] of sums[i].terms) {
      const total = (terms.get(variable) ?? 0) + factors[i] * coefficient;
      largest = Math.max(largest, Math.abs(total));
      if (total === 0) terms.delete(variable);
      else terms.set(variable, total);
    }
  }
  return largest <= LARGEST ? { constant, terms: terms ?? NO_TERMS } : undefined;
}
