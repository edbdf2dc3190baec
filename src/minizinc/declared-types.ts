import { parseJson } from './json.js';
import { withIncludes } from './model-files.js';

/** Makes MiniZinc print the types of a model's declarations. It needs no data for that. */
export const PRINT_TYPES = '--model-types-only';

/** A type, as MiniZinc prints it. */
export interface DeclaredType {
  readonly type: string;
  /** The dimensions of an array. */
  readonly dim?: number;
  readonly set?: boolean;
  readonly optional?: boolean;
  readonly enum_type?: string;
  /** Of a record by name, and of a tuple by position. */
  readonly field_types?: DeclaredTypes;
}

export type DeclaredTypes = Readonly<Partial<Record<string, DeclaredType>>>;

/** The types in what `PRINT_TYPES` printed for these models. There are none if the models have an error. */
export function declaredTypes(printed: string, models: readonly string[]): DeclaredTypes {
  const { var_types: { vars = {} } = {} } = (parseJson(printed) ?? {}) as { var_types?: { vars?: DeclaredTypes } };
  // MiniZinc 2.10 prints an enum itself as a set of integers.
  const enums = withIncludes(models).flatMap((file) => file.enums);
  return { ...vars, ...Object.fromEntries(enums.map((name) => [name, { type: 'enum' }])) };
}
