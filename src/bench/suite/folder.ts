import { readdirSync, statSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../flatzinc/input-error.js';
import { onFile } from '../../flatzinc/on-file.js';
import { isData } from '../../minizinc/input-files.js';
import { readModelFile } from '../../minizinc/model-files.js';
import type { Instance, SuiteFile } from './instance.js';

/** Sorted, so that every shard sees the same order. */
function list(folder: string): { files: string[]; folders: string[] } {
  const names = onFile(folder, () => readdirSync(folder)).filter((name) => !name.startsWith('.'));
  const paths = names.sort().map((name) => join(folder, name));
  const stats = paths.map((path) => statSync(path, { throwIfNoEntry: false }));
  return {
    files: paths.filter((_, at) => stats[at]?.isFile()),
    folders: paths.filter((_, at) => stats[at]?.isDirectory()),
  };
}

function dataFiles(folder: string): string[] {
  const { files, folders } = list(folder);
  return [...files.filter(isData), ...folders.flatMap(dataFiles)];
}

/** Solution checkers, and files that another one includes, are not models. */
function modelsAmong(files: string[]): string[] {
  const sources = files.filter((file) => /(?<!\.mzc)\.mzn$/i.test(file));
  const included = sources.flatMap((file) => readModelFile(file).includes);
  return sources.filter((file) => !included.includes(resolve(file)));
}

function readProblem(folder: string, models: string[]): Instance[] {
  const problem = basename(resolve(folder));
  // The name starts at the year, whichever folder was given: problems return with the same file names.
  const named = (path: string): SuiteFile => ({
    name: relative(resolve(folder, '../..'), path).replaceAll(sep, '/'),
    path: resolve(path),
  });
  const instance = (model: SuiteFile, data?: SuiteFile): Instance => ({
    problem,
    instance: (data ?? model).name,
    model,
    peerModel: model,
    data,
  });
  const data = dataFiles(folder);
  if (data.length === 0) return models.map((model) => instance(named(model)));
  if (models.length > 1) {
    const names = models.map((model) => basename(model)).join(', ');
    throw new InputError(folder, `several models (${names}) could take the data files; list the pairs in a CSV suite`);
  }
  return data.map((file) => instance(named(models[0]), named(file)));
}

/** A folder with a model is a problem, as in the MiniZinc Challenge. Any other is searched for problems. */
export function readFolderSuite(folder: string): Instance[] {
  const { files, folders } = list(folder);
  const models = modelsAmong(files);
  return models.length > 0 ? readProblem(folder, models) : folders.flatMap(readFolderSuite);
}
