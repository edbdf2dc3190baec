// An installed MiniZinc reads only plain UTF-8 under a lower-case ending, so it is given copies of any other files.
import { mkdirSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { onFile } from '../../flatzinc/on-file.js';
import { readSource } from '../../flatzinc/source.js';
import { acceptedName, isJson } from '../../minizinc/input-files.js';
import { readJsonData } from '../../minizinc/json-data.js';
import { withIncludes } from '../../minizinc/model-files.js';
import type { NativeMiniZinc } from '../../minizinc/native.js';
import { readPlainBytes } from '../../minizinc/plain-text.js';
import type { Job } from './plan.js';

/** MiniZinc's arguments for a job's model and data. The user's own files are never changed. */
export function readableFiles({ model, instance, selector }: Job, minizinc: NativeMiniZinc, scratch: string): string[] {
  const modelFile = readableModel(model.path, scratch);
  const argumentsWith = (data?: string): string[] => ['--model', modelFile, ...(data ? ['--data', data] : [])];
  const data = instance.data?.path;
  if (!data) return argumentsWith();
  if (!isJson(data)) return argumentsWith(readableData(data, readPlainBytes(data), scratch));

  const solver = ['--solver', selector];
  const asGiven = argumentsWith(readableData(data, Buffer.from(readJsonData(data)), scratch));
  if (minizinc.accepts([...solver, ...asGiven])) return asGiven;
  const fitted = readJsonData(data, minizinc.typesOf(modelFile, solver));
  return argumentsWith(readableData(data, Buffer.from(fitted), scratch));
}

function readableData(file: string, text: Buffer, scratch: string): string {
  const name = acceptedName(file);
  return name === file && text.equals(readSource(file)) ? file : writeCopy(name, text, scratch);
}

/** If any file of a model needs a copy, all get one, so that they still find each other. */
function readableModel(model: string, scratch: string): string {
  const real = onFile(model, () => realpathSync(model));
  const [main, ...included] = withIncludes([real]).map(({ path }) => ({ path, text: readPlainBytes(path) }));
  const isPlain = [main, ...included].every(({ path, text }) => text.equals(readSource(path)));
  if (isPlain && acceptedName(model) === model) return model;

  const copy = (path: string, text: Buffer): string => writeCopy(path, includingCopies(text, scratch), scratch);
  for (const { path, text } of included) copy(path, text);
  return copy(acceptedName(real), main.text);
}

/** Relative paths lead to the copies as they are. */
function includingCopies(text: Buffer, scratch: string): Buffer {
  const folder = Buffer.from(scratch).toString('latin1');
  const redirected = text
    .toString('latin1')
    .replace(/(?<=\binclude\s*")[^"\n]+/g, (path) => (isAbsolute(path) ? copyPath(path, folder) : path));
  return Buffer.from(redirected, 'latin1');
}

/** The copies lie in a tree like that of the files themselves, with a folder for each drive. */
function copyPath(file: string, scratch: string): string {
  return join(scratch, 'copies', file.replace(/^(\w):/, '$1')).replaceAll('\\', '/');
}

function writeCopy(file: string, text: Buffer, scratch: string): string {
  const copy = copyPath(file, scratch);
  onFile(copy, () => {
    mkdirSync(dirname(copy), { recursive: true });
    writeFileSync(copy, text);
  });
  return copy;
}
