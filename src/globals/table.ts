import { InputError } from '../flatzinc/input-error.js';
import type { Constraint } from '../flatzinc/model.js';
import { arithmetic } from './arithmetic.js';
import { booleans } from './booleans.js';
import { combinatorial } from './combinatorial.js';
import { comparisons } from './comparisons.js';
import { elements } from './elements.js';
import type { Predicate } from './predicate.js';
import { calendars } from './scheduling/calendars.js';
import { cumulFunctions } from './scheduling/cumul-functions.js';
import { resources } from './scheduling/resources.js';
import { sequencing } from './scheduling/sequencing.js';
import { sets } from './sets.js';

/** Every predicate that FlatZinc may use, with its overloads. */
export const TABLE: ReadonlyMap<string, readonly Predicate[]> = new Map(
  [
    booleans,
    comparisons,
    arithmetic,
    elements,
    sets,
    combinatorial,
    resources,
    sequencing,
    cumulFunctions,
    calendars,
  ].flatMap((group) => Object.entries(group).map(([name, overloads]) => [name, [overloads].flat()])),
);

/** The entry that takes this constraint's arguments. */
export function lookUp({ name, args, line }: Constraint, file: string): Predicate {
  const overloads = TABLE.get(name);
  if (!overloads) throw new InputError(file, `unknown constraint ${name}`, line);
  let cause = '';
  for (const overload of overloads) {
    const { signature } = overload;
    if (signature.length !== args.length) continue;
    const wrong = signature.findIndex((parameter, i) => !parameter.accepts(args[i]));
    if (wrong < 0) return overload;
    cause = `argument ${wrong + 1} of ${name} must be ${signature[wrong].type}`;
  }
  const arities = new Set(overloads.map(({ signature }) => signature.length));
  throw new InputError(file, cause || `${name} takes ${[...arities].join(' or ')} arguments, not ${args.length}`, line);
}
