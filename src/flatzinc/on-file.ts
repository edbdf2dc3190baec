import { getSystemErrorMap } from 'node:util';
import { InputError } from './input-error.js';

/** Runs a file operation, and reports its failure as the user's to mend. */
export function onFile<Value>(file: string, operation: () => Value): Value {
  try {
    return operation();
  } catch (error) {
    const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
    throw cause ? new InputError(file, cause) : error;
  }
}

/** Blocks for a moment, for a non-blocking pipe whose other end is behind. */
export function waitForPipe(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
}
