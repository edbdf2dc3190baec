import { IntSet } from '../../src/flatzinc/int-set.js';
import { Checker } from '../../src/globals/check.js';

function valuesOf({ type, domain }) {
  if (type === 'bool') return [false, true].filter((value) => !domain || domain.has(Number(value)));
  if (type === 'int') return domain.values();
  const members = domain.values();
  return Array.from({ length: 2 ** members.length }, (_, mask) => IntSet.of(members.filter((_, i) => (mask >> i) & 1)));
}

/** Every assignment that `holds` accepts; by default, that the checker accepts. */
export function bruteForce(model, holds = undefined) {
  const checker = new Checker(model);
  const domains = model.variables.map(valuesOf);
  const solutions = [];
  const values = [];
  const extend = (i) => {
    if (i === domains.length)
      return (holds ? holds(values) : !checker.violation(values)) && solutions.push([...values]);
    for (values[i] of domains[i]) extend(i + 1);
  };
  extend(0);
  return solutions;
}

/** Solutions as sorted text, to compare as multisets. */
export const canonical = (solutions) => solutions.map((solution) => JSON.stringify(solution)).sort();
