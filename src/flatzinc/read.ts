import { Char } from './chars.js';
import { toUtf8 } from './decode.js';
import { InputError } from './input-error.js';
import { JsonReader } from './json-reader.js';
import type { Model } from './model.js';
import { Scanner } from './scanner.js';
import { checkSize } from './source.js';
import { TextReader } from './text-reader.js';

/** Reads FlatZinc, as JSON or as text, yielding every few milliseconds. A fault is thrown as an `InputError`. */
export function* readModel(bytes: Uint8Array, file: string): Generator<void, Model> {
  checkSize(bytes.length, file);
  const scanner = new Scanner(yield* toUtf8(bytes, file), file);
  if (scanner.bytes.length === 0) throw new InputError(file, 'the file is empty');
  const reader = scanner.peek() === Char.OpenBrace ? new JsonReader(scanner) : new TextReader(scanner);
  return yield* reader.read();
}
