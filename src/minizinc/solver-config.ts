import path, { type PlatformPath } from 'node:path';
import { packageRoot, packageVersion } from './package.js';

export const SOLVER_ID = 'org.tscumul.tscumul';

/** The environment variable by which `tscumul solve` tells the solver where to read the output model, for its names. */
export const OUTPUT_MODEL_DESCRIPTOR = 'TSCUMUL_OZN_FD';

export type FlatZincFormat = 'json' | 'fzn';

/** The content of a `.msc` file. */
export interface SolverConfig {
  readonly id: string;
  readonly name: string;
  readonly description: string;
  readonly version: string;
  readonly executable: readonly [node: string, script: string];
  readonly mznlib: string;
  readonly tags: readonly string[];
  readonly stdFlags: readonly string[];
  readonly extraFlags: readonly (readonly [name: string, description: string, type: string, initial: string])[];
  readonly inputType?: 'JSON';
}

/** Where Node and this package are. */
export interface Installation {
  readonly node: string;
  readonly root: string;
  readonly path: PlatformPath;
}

export function solverConfig(
  format: FlatZincFormat,
  { node, root, path: { join } }: Installation = { node: process.execPath, root: packageRoot, path },
): SolverConfig {
  return {
    id: SOLVER_ID,
    name: 'tscumul',
    description: 'A learning solver for scheduling, with cumulative functions',
    version: packageVersion,
    // Naming Node by its full path needs no PATH, no shell and no `#!` line, so it works from any launcher.
    executable: [node, join(root, 'bin', 'fzn-tscumul.js')],
    mznlib: join(root, 'mznlib'),
    tags: ['cp', 'lcg', 'int'],
    stdFlags: ['-a', '-i', '-n', '-f', '-s', '-v', '-r', '-t', '-p'],
    extraFlags: [['--plot', 'Draw the best solution in this HTML file', 'string', '']],
    // MiniZinc before 2.8 rejects a file that has this key at all.
    ...(format === 'json' && { inputType: 'JSON' }),
  };
}
