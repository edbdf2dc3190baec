import { statSync } from 'node:fs';
import { Command } from 'commander';
import { onFile } from '../flatzinc/on-file.js';
import { InputError } from '../flatzinc/input-error.js';
import { OUTPUT_MODEL } from '../minizinc/embedded/worker.js';
import { isData, isModel } from '../minizinc/input-files.js';
import { Solving } from '../minizinc/solving.js';
import { checkPageFile } from '../plot/page-file.js';
import { addSolverFlags, type SolverFlags, toArguments } from './solver-flags.js';
import { StatusLine } from './status-line.js';
import { now } from './supervisor.js';
import { STDERR, STDOUT, write } from './write.js';

interface Options extends SolverFlags {
  readonly data?: readonly string[];
}

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const LONGEST_TIMER = 2 ** 31 - 1;

export function solveCommand(): Command {
  return addSolverFlags(new Command('solve'))
    .description('solve a MiniZinc model, with no MiniZinc installed')
    .argument('<model>', 'the model (.mzn)')
    .argument('[data...]', 'data (.dzn or .json), or more of the model (.mzn)')
    .option('-D, --data <text>', 'data given in place, such as "n = 5"', (text, all: string[] = []) => [...all, text])
    .action((model: string, data: string[], options: Options) => solve([model, ...data], options));
}

async function solve(files: readonly string[], options: Options): Promise<void> {
  checkFiles(files);
  if (options.plot) checkPageFile(options.plot);
  const { timeLimit } = options;
  const isLive = process.stderr.isTTY && process.env.TERM !== 'dumb' && !options.verbose;
  const status = isLive ? new StatusLine(process.stderr, () => (solving.isCompiling ? 'compiling' : 'solving')) : null;

  function print(descriptor: number, text: string): void {
    status?.makeWayFor(text);
    if (descriptor === STDERR) write(STDERR, text);
    else if (!onFile('<stdout>', () => write(STDOUT, text))) solving.abandon();
  }

  const solving: Solving = new Solving(
    {
      files,
      driverArguments: driverArguments(options),
      solverArguments: () =>
        toArguments({
          ...options,
          verbose: options.verbose || isLive,
          timeLimit: timeLimit && Math.max(1, Math.round(timeLimit - now())),
        }),
    },
    {
      stdout: (text) => print(STDOUT, text),
      stderr: (text) => print(STDERR, text),
      log: (line) => status?.take(line) || print(STDERR, `${line}\n`),
    },
  );
  for (const signal of STOP_SIGNALS) process.on(signal, () => solving.stop());
  // Once it runs, the solver keeps to the limit by itself.
  if (timeLimit && timeLimit < LONGEST_TIMER) {
    setTimeout(() => solving.isCompiling && solving.stop(), Math.max(0, timeLimit - now())).unref();
  }
  try {
    if (!(await solving.run())) process.exitCode = 1;
  } finally {
    status?.close();
  }
}

function driverArguments({ data = [], statistics, randomSeed, plot }: Options): string[] {
  return [
    ...data.flatMap((text) => ['-D', text]),
    ...(statistics ? ['-s'] : []),
    // The picture takes its names from the output model.
    ...(plot ? ['--ozn', OUTPUT_MODEL] : []),
    // The model's own random functions follow the seed too.
    ...(randomSeed === undefined ? [] : ['-r', String(randomSeed >>> 0)]),
  ];
}

function checkFiles(files: readonly string[]): void {
  for (const file of files) {
    if (/\.fzn(\.json)?$/i.test(file)) throw new InputError(file, 'this is FlatZinc; solve it with fzn-tscumul');
    if (!onFile(file, () => statSync(file)).isFile()) throw new InputError(file, 'not a file');
    if (!isModel(file) && !isData(file)) {
      throw new InputError(file, "a model's name must end in .mzn, and a data file's in .dzn or .json");
    }
  }
  if (!files.some(isModel)) throw new InputError(files[0], 'this is data; name a model too');
}
