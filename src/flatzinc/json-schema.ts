import type { ErrorObject, ValidateFunction } from 'ajv';
import type { Goal } from './model.js';
import * as generated from './validators.generated.js';

// The types of what passes schema.json.

export type JsonRanges = [min: number | boolean, max: number | boolean][];

export interface JsonCall {
  readonly id: string;
  readonly args: JsonTerm[];
}

export type JsonTerm = number | string | boolean | JsonTerm[] | JsonObjectTerm;
export type JsonObjectTerm = { readonly set?: JsonRanges; readonly string?: string } & Partial<JsonCall>;

export type JsonAnnotations = (string | JsonCall)[];

export interface JsonVariable {
  readonly type: 'int' | 'bool' | 'set of int' | 'float';
  readonly domain?: JsonRanges;
  readonly rhs?: JsonTerm;
  readonly introduced?: boolean;
}

export interface JsonArray {
  readonly a: JsonTerm[];
  readonly introduced?: boolean;
}

export interface JsonConstraint extends JsonCall {
  readonly defines?: string;
  readonly ann?: JsonAnnotations;
}

export interface JsonSolve {
  readonly method: Goal['method'];
  readonly objective?: JsonTerm;
  readonly ann?: JsonAnnotations;
}

/** The schema and its parts as ajv compiled them at build time. */
export const validators = {
  document: generated.document as unknown as ValidateFunction<object>,
  variable: generated.variable as unknown as ValidateFunction<JsonVariable>,
  array: generated.array as unknown as ValidateFunction<JsonArray>,
  constraint: generated.constraint as unknown as ValidateFunction<JsonConstraint>,
  name: generated.name as unknown as ValidateFunction<string>,
  solve: generated.solve as unknown as ValidateFunction<JsonSolve>,
};

/** Words the fault that a validator has just found in the subject. */
export function describeViolation(subject: string, validator: ValidateFunction): string {
  const errors = validator.errors ?? [];
  const { instancePath } = errors[0];
  const path = instancePath.replace(/\/(\d+)/g, '[$1]').replaceAll('/', '.');
  return `${path === '' ? '' : `${path.slice(1)} of `}${subject} ${requirement(errors)}`;
}

function requirement(errors: ErrorObject[]): string {
  const { keyword, params, message } = errors[0];
  switch (keyword) {
    case 'required':
      return `needs the key ${either(errors.flatMap(({ params }) => params.missingProperty ?? []).map(quote))}`;
    case 'type':
      return `must be ${either([params.type].flat().map((type) => `${/^[ao]/.test(type) ? 'an' : 'a'} ${type}`))}`;
    case 'enum':
      return `must be ${either(params.allowedValues.map(quote))}`;
    case 'minItems':
    case 'maxItems':
      return 'must be a pair [min, max]';
    default:
      return message ?? 'is not valid';
  }
}

function quote(text: string): string {
  return `"${text}"`;
}

function either(choices: string[]): string {
  return choices.join(', ').replace(/, (?=[^,]*$)/, ' or ');
}
