/** The size of a file. */
export const MAX_FILE_BYTES = 1_000_000_000;

/** How deep lists, annotations and JSON objects may lie inside each other. */
export const MAX_NESTING = 1_000;

/** The elements of one array. */
export const MAX_ARRAY_LENGTH = 60_000_000;

/** The number of different names, and also of variables. */
export const MAX_NAMES = 16_000_000;

/** The length of one name, number or string. */
export const MAX_TOKEN_BYTES = 1_000_000;

/** The cause to report when a limit is passed. */
export function overLimit(limit: number, unit: string): string {
  return `over the limit of ${limit.toLocaleString('en-US')} ${unit}`;
}
