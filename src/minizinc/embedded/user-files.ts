import { type DeclaredTypes, declaredTypes, PRINT_TYPES } from '../declared-types.js';
import { acceptedName, isJson, isModel, withOwnNames } from '../input-files.js';
import { readJsonData } from '../json-data.js';
import { readPlainText } from '../plain-text.js';
import { type Run, runEmbedded, TSCUMUL } from './driver.js';
import { toEmbedded } from './paths.js';

/**
 * Runs the embedded MiniZinc on a user's models and data. JSON data is fitted to the model's types only if compiling
 * fails, since learning those takes a run of its own.
 */
export async function runOnFiles(files: readonly string[], run: Run): Promise<boolean> {
  const data = files.filter(isJson);
  const asGiven = textsOf(files, {});
  if (data.length === 0) return runWith(files, asGiven, run);

  const first = await attempt(files, asGiven, run);
  const mayFit = !first.succeeded && !first.isCompiled;
  const fitted = mayFit ? textsOf(files, await typesOf(files.filter(isModel), run.signal)) : asGiven;
  const isChanged = data.some((file) => fitted.get(file) !== asGiven.get(file));
  const { succeeded, error } = isChanged ? await attempt(files, fitted, run) : first;
  if (error) run.stderr(withJsonPlaces(error, data));
  return succeeded;
}

interface Attempt {
  readonly succeeded: boolean;
  readonly isCompiled: boolean;
  /** The compiler's error, which has not been printed. */
  readonly error: string;
}

async function attempt(files: readonly string[], texts: Map<string, string>, run: Run): Promise<Attempt> {
  const { solver, stderr } = run;
  let error = '';
  let isCompiled = false;
  const succeeded = await runWith(files, texts, {
    ...run,
    solver: solver && ((...compiled) => ((isCompiled = true), solver(...compiled))),
    stderr: (text) => (!isCompiled && (error || text.startsWith('Error')) ? (error += text) : stderr(text)),
  });
  return { succeeded, isCompiled, error };
}

/** MiniZinc gives a value from JSON data no place, and counts the lines of such a file from 0. */
function withJsonPlaces(error: string, data: readonly string[]): string {
  return error
    .replaceAll('unknown file:0.0', () => data.join(' or '))
    .replace(/(?<=\.json:)\d+(?=\.\d)/gi, (line) => String(Number(line) + 1));
}

/** The texts of those files that MiniZinc cannot be left to read by itself. */
function textsOf(files: readonly string[], types: DeclaredTypes): Map<string, string> {
  const texts = new Map<string, string>();
  for (const file of files) {
    if (isJson(file)) texts.set(file, readJsonData(file, types));
    else if (acceptedName(file) !== file) texts.set(file, readPlainText(file));
  }
  return texts;
}

function runWith(files: readonly string[], texts: Map<string, string>, run: Run): Promise<boolean> {
  const nameOf = (file: string): string => toEmbedded(acceptedName(file));
  return runEmbedded({
    ...run,
    args: [...run.args, ...files.map(nameOf)],
    files: Object.fromEntries([...texts].map(([file, text]) => [nameOf(file), text])),
    stderr: (text) => run.stderr(withOwnNames(text)),
  });
}

async function typesOf(models: readonly string[], signal: Run['signal']): Promise<DeclaredTypes> {
  let printed = '';
  const stdout = (text: string): void => void (printed += text);
  await runWith(models, textsOf(models, {}), { args: [...TSCUMUL, PRINT_TYPES], signal, stdout, stderr: () => {} });
  return declaredTypes(printed, models);
}
