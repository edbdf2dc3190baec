import { appendFileSync, existsSync, mkdirSync, readFileSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { Ajv, type ValidateFunction } from 'ajv';
import { encodingOf, plainUtf8 } from '../flatzinc/decode.js';
import { InputError } from '../flatzinc/input-error.js';
import { onFile } from '../flatzinc/on-file.js';
import { parseJson } from '../minizinc/json.js';
import { resultSchema } from './result-schema.js';
import type { Result } from './result.js';

const VERSION = 1;
const LINE_START = '{"version":';

let validator: ValidateFunction<Result> | undefined;

function parseLine(text: string, file: string, line: number): Result {
  const refusal = (cause: string): InputError => new InputError(file, cause, line);
  const record = parseJson(text);
  const found = (record as { version?: unknown } | undefined)?.version;
  if (typeof found === 'number' && found > VERSION) {
    throw refusal(`the results have format version ${found}, and this tscumul reads version ${VERSION}; upgrade it`);
  }
  if (found !== VERSION) throw refusal(`not a benchmark result: expected a JSON object with "version": ${VERSION}`);
  validator ??= new Ajv().compile<Result>(resultSchema);
  if (validator(record)) return record;
  const [{ instancePath, message }] = validator.errors ?? [];
  throw refusal(`${instancePath.slice(1) || 'the result'} ${message}`);
}

/** Whether a last line with no newline is a write of ours that was cut short. A power cut can leave zeros. */
function isTorn(tail: string): boolean {
  const start = tail.slice(0, LINE_START.length).replaceAll('\0', '');
  return LINE_START.startsWith(start) && parseJson(tail) === undefined;
}

/** The results, and how many of the file's bytes hold them. */
function parseUtf8(bytes: Buffer, file: string): { results: Result[]; wholeBytes: number; endsLine: boolean } {
  const tailStart = Math.max(bytes.lastIndexOf('\n'), bytes.lastIndexOf('\r')) + 1;
  const endsLine = isTorn(bytes.toString('utf8', tailStart));
  const wholeBytes = endsLine ? tailStart : bytes.length;
  const lines = plainUtf8(bytes.subarray(0, wholeBytes), file).toString().split('\n');
  const results = lines.flatMap((text, at) => (text.trim() ? [parseLine(text, file, at + 1)] : []));
  return { results, wholeBytes, endsLine };
}

/** A power cut can leave a new file all zeros, which tell no encoding. */
function isUtf8(bytes: Buffer): boolean {
  return encodingOf(bytes) === 'utf-8' || bytes.every((byte) => byte === 0);
}

/** Reads a results file, which a benchmark may still be writing. */
export function readResults(file: string): Result[] {
  const bytes = onFile(file, () => readFileSync(file));
  return parseUtf8(isUtf8(bytes) ? bytes : plainUtf8(bytes, file), file).results;
}

/** Makes a results file ready for `appendResult`, and returns what it already holds. */
export function resumeResults(file: string): Result[] {
  if (!existsSync(file)) {
    onFile(file, () => {
      mkdirSync(dirname(file), { recursive: true });
      appendFileSync(file, '');
    });
  }
  const bytes = onFile(file, () => readFileSync(file));
  if (!isUtf8(bytes)) throw new InputError(file, 'results are added in UTF-8; save this file as UTF-8 first');
  const { results, wholeBytes, endsLine } = parseUtf8(bytes, file);
  onFile(file, () => {
    truncateSync(file, wholeBytes);
    if (!endsLine) appendFileSync(file, '\n');
  });
  return results;
}

/** The result is on disk when this returns. */
export function appendResult(file: string, result: Result): void {
  onFile(file, () => appendFileSync(file, `${JSON.stringify({ version: VERSION, ...result })}\n`, { flush: true }));
}
