// The two MiniZinc versions that the library must suit.
import { join } from 'node:path';
import { solverConfig } from '../../src/minizinc/solver-config.js';
import { compile } from '../support/compile.js';
import { folderWith, lacks, run } from '../support/machine.js';

/** `MINIZINC=/path/to/minizinc npm test` tries another version. */
const INSTALLED = process.env.MINIZINC ?? 'minizinc';

/** Runs the installed MiniZinc with tscumul as its solver. */
export function installed(args, options?) {
  const config = join(folderWith({ 'tscumul.msc': JSON.stringify(solverConfig('fzn')) }), 'tscumul.msc');
  return run(INSTALLED, ['--solver', config, ...args], options);
}

async function compileInstalled(input) {
  const { stdout, stderr, status } = await installed(['-c', '--input-from-stdin', '--output-fzn-to-stdout', '-O-'], {
    input,
  });
  if (status !== 0) throw new Error(stderr);
  return { flatZinc: stdout, warnings: stderr };
}

export const hasInstalled = !lacks(INSTALLED);

/** Each takes a model's text, and rejects with MiniZinc's message. */
export const COMPILERS = [['embedded', compile], ...(hasInstalled ? [['installed', compileInstalled]] : [])];
