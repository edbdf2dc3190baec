// The annotations of the solve item that we know, and the arguments that each takes.
import { IntSet } from '../flatzinc/int-set.js';
import { Annotation, type AnnotationArgument, Variable, type VariableType } from '../flatzinc/model.js';

interface Kind {
  readonly noun: string;
  accepts(argument: AnnotationArgument): boolean;
}

interface Form {
  readonly required: readonly Kind[];
  readonly optional?: Kind;
}

function typeOf(argument: AnnotationArgument): VariableType | undefined {
  if (argument instanceof Variable) return argument.type;
  if (argument instanceof IntSet) return 'set';
  if (typeof argument === 'boolean') return 'bool';
  return Number.isInteger(argument) ? 'int' : undefined;
}

const arrayOf = (elements: string, accepts: Kind['accepts']): Kind => ({
  noun: `an array of ${elements}`,
  accepts: (argument) => Array.isArray(argument) && argument.every(accepts),
});

const wholeNumber = (noun: string, min: number, max: number): Kind => ({
  noun,
  accepts: (argument) => Number.isInteger(argument) && min <= Number(argument) && Number(argument) <= max,
});

const word: Kind = { noun: 'the name of a choice', accepts: (argument) => argument instanceof Annotation };
const annotations = arrayOf('annotations', word.accepts);
const numbers = arrayOf('integers or Booleans', (x) => typeOf(x) === 'int' || typeOf(x) === 'bool');
const sets = arrayOf('sets', (x) => typeOf(x) === 'set');
const variables = arrayOf('integers, Booleans or sets', (x) => typeOf(x) !== undefined);
const values = arrayOf('fixed integers, Booleans or sets', (x) => typeOf(x) !== undefined && !(x instanceof Variable));
const scale = wholeNumber('an integer, 1 or more', 1, Infinity);
const percentage = wholeNumber('an integer from 0 to 100', 0, 100);
const base: Kind = { noun: 'a number, 1 or more', accepts: (x) => typeof x === 'number' && x >= 1 };

const FORMS = {
  seq_search: { required: [annotations] },
  int_search: { required: [numbers, word, word], optional: word },
  bool_search: { required: [numbers, word, word], optional: word },
  set_search: { required: [sets, word, word], optional: word },
  warm_start_array: { required: [annotations] },
  warm_start: { required: [variables, values] },
  warm_start_int: { required: [numbers, values] },
  warm_start_bool: { required: [numbers, values] },
  warm_start_set: { required: [sets, values] },
  relax_and_reconstruct: { required: [numbers, percentage], optional: values },
  restart_none: { required: [] },
  restart_constant: { required: [scale] },
  restart_linear: { required: [scale] },
  restart_luby: { required: [scale] },
  restart_geometric: { required: [base, scale] },
} satisfies Record<string, Form>;

export type KnownName = keyof typeof FORMS;

/** Why the annotation cannot be followed, or undefined if it is known and well formed. */
export function flawOf({ name, args }: Annotation): string | undefined {
  if (!Object.hasOwn(FORMS, name)) return 'tscumul does not support it';
  const { required, optional }: Form = FORMS[name as KnownName];
  const kinds = optional ? [...required, optional] : required;
  if (args.length < required.length || args.length > kinds.length) {
    const counts = [...new Set([required.length, kinds.length])].join(' or ');
    return `it takes ${counts} argument${counts === '1' ? '' : 's'}, not ${args.length}`;
  }
  const wrong = args.findIndex((argument, i) => !kinds[i].accepts(argument));
  return wrong < 0 ? undefined : `argument ${wrong + 1} must be ${kinds[wrong].noun}`;
}
