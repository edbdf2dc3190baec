// The one file that registers tscumul with an installed MiniZinc.
import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { decodeText } from '../flatzinc/decode.js';
import { InputError } from '../flatzinc/input-error.js';
import { onFile } from '../flatzinc/on-file.js';
import { readSource } from '../flatzinc/source.js';
import { parseJson } from './json.js';
import { type FlatZincFormat, SOLVER_ID, type SolverConfig, solverConfig } from './solver-config.js';

export function registrationIn(folder: string): string {
  return resolve(folder, 'tscumul.msc');
}

export function register(file: string, format: FlatZincFormat): void {
  refuseForeign(file);
  onFile(file, () => {
    makeFolder(dirname(file));
    writeFileSync(file, `${JSON.stringify(solverConfig(format), null, 2)}\n`);
  });
}

/** Says whether there was anything to remove. */
export function unregister(file: string): boolean {
  if (!existsSync(file)) return false;
  refuseForeign(file);
  onFile(file, () => rmSync(file));
  return true;
}

/** What `register` wrote, or undefined if the file is something else. */
export function readRegistration(file: string): SolverConfig | undefined {
  const config = parseJson(decodeText(readSource(file), file)) as SolverConfig | undefined;
  return config?.id === SOLVER_ID ? config : undefined;
}

function refuseForeign(file: string): void {
  if (existsSync(file) && !readRegistration(file)) {
    throw new InputError(file, 'not written by "tscumul install", so left as it is; move it away and try again');
  }
}

/** Node's own recursive version never returns where a file system refuses new folders with ENOENT. */
function makeFolder(folder: string): void {
  if (existsSync(folder)) return;
  if (dirname(folder) !== folder) makeFolder(dirname(folder));
  mkdirSync(folder);
}
