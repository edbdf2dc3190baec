import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { readPlainBytes } from './plain-text.js';

/** Comments and strings, to be passed over, and the two kinds of item that we look for. */
const ITEM = /%.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|\binclude\s*"([^"\n]+)"|\benum\s+(?:'([^'\n]+)'|([^\s;=:]+))/g;

/** What can be known of a model's file without MiniZinc. */
export interface ModelFile {
  readonly path: string;
  /** The files that it includes by a path from its own folder, and so not those of a library. */
  readonly includes: string[];
  readonly enums: string[];
}

export function readModelFile(file: string): ModelFile {
  const items = [...readPlainBytes(file).toString().matchAll(ITEM)];
  return {
    path: resolve(file),
    includes: items.flatMap(([, name]) => (name ? resolve(file, '..', name) : [])).filter(isFile),
    enums: items.flatMap(([, , quoted, plain]) => quoted ?? plain ?? []),
  };
}

/** The models and all that they include, each once. */
export function withIncludes(models: readonly string[]): ModelFile[] {
  const paths = new Set(models.map((model) => resolve(model)));
  const files: ModelFile[] = [];
  // The loop also visits the paths that it adds.
  for (const path of paths) {
    const file = readModelFile(path);
    files.push(file);
    for (const included of file.includes) paths.add(included);
  }
  return files;
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
