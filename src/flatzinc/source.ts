import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from './input-error.js';
import { MAX_FILE_BYTES, overLimit } from './limits.js';
import { waitForPipe } from './on-file.js';

const STANDARD_INPUT = 0;
const PIPE_BYTES = 65_536;

const CAUSES: Record<string, string | undefined> = {
  ENOENT: 'no such file',
  ENOTDIR: 'no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'no permission to read this file',
  EPERM: 'no permission to read this file',
};

/** What messages call the file at a path. */
export function sourceName(path: string): string {
  return path === '-' ? '<stdin>' : path;
}

/** The bytes of a file, or of standard input if the path is `-`. */
export function readSource(path: string): Uint8Array {
  const file = sourceName(path);
  try {
    if (path === '-') return readAll(STANDARD_INPUT, file);
    const descriptor = openSync(path, 'r');
    try {
      return readAll(descriptor, file);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === undefined ? error : new InputError(file, CAUSES[code] ?? `cannot be read (${code})`);
  }
}

export function checkSize(bytes: number, file: string): void {
  if (bytes > MAX_FILE_BYTES) throw new InputError(file, `the file is ${overLimit(MAX_FILE_BYTES, 'bytes')}`);
}

function readAll(descriptor: number, file: string): Uint8Array {
  const { size } = fstatSync(descriptor);
  checkSize(size, file);
  // A pipe has no size, so the buffer may have to grow.
  let buffer = Buffer.allocUnsafe(size + PIPE_BYTES);
  for (let length = 0; ;) {
    const count = readSome(descriptor, buffer.subarray(length));
    if (count === 0) return buffer.subarray(0, length);
    checkSize((length += count), file);
    if (length === buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * length, MAX_FILE_BYTES + 1));
  }
}

function readSome(descriptor: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(descriptor, into);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // Windows ends a pipe with an error, and a non-blocking pipe fails while its writer is behind.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      waitForPipe();
    }
  }
}
