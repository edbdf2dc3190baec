import { accessSync, constants, writeFileSync } from 'node:fs';
import { constants as os } from 'node:os';
import { dirname, resolve } from 'node:path';
import { Command, InvalidArgumentError, Option } from 'commander';
import { onFile } from '../flatzinc/on-file.js';
import { htmlReport } from '../bench/report/html.js';
import { judge } from '../bench/report/standings.js';
import { textReport } from '../bench/report/text.js';
import type { Result } from '../bench/result.js';
import { readResults } from '../bench/results-file.js';
import { runBenchmark } from '../bench/run/benchmark.js';
import { type Shard, shardFile, slurmShard } from '../bench/run/shard.js';
import { readSuites } from '../bench/suite/suite.js';
import { InputError } from '../flatzinc/input-error.js';
import { NativeMiniZinc } from '../minizinc/native.js';
import { addMiniZincOption } from './install.js';

interface ReportOptions {
  html?: string;
  rows?: boolean;
  wholeSeconds?: boolean;
}

interface RunOptions extends ReportOptions {
  solver: string[];
  timeLimit: number;
  freeSearch?: boolean;
  threads?: number[];
  seeds?: number[];
  smallest?: boolean;
  shard?: Shard;
  results: string;
  minizinc?: string;
}

const CONTRADICTION_EXIT_CODE = 2;
const WEEK_IN_SECONDS = 7 * 24 * 3600;

/** A plain number is in milliseconds, as everywhere in MiniZinc. Returns seconds. */
function parseTimeLimit(text: string): number {
  const [, amount, unit = 'ms'] = /^(\d+(?:\.\d+)?)(ms|s|m|h)?$/.exec(text) ?? [];
  const seconds = Math.round(Number(amount) * ({ s: 1000, m: 60_000, h: 3_600_000 }[unit] ?? 1)) / 1000;
  if (seconds > 0 && seconds <= WEEK_IN_SECONDS) return seconds;
  throw new InvalidArgumentError('Expected milliseconds, or a time such as 10s, 20m or 1h, up to a week.');
}

function integersFrom(least: number): (text: string, earlier?: number[]) => number[] {
  return (text, earlier = []) => {
    const values = text.split(',').map((part) => (/^\s*\d+\s*$/.test(part) ? Number(part) : NaN));
    if (values.every((value) => Number.isSafeInteger(value) && value >= least)) return [...earlier, ...values];
    throw new InvalidArgumentError(`Expected whole numbers from ${least} up, with commas between them.`);
  };
}

function parseShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Expected I/N with I from 1 to N, such as 2/8.');
}

function findMiniZinc(named: string | undefined): NativeMiniZinc {
  const minizinc = NativeMiniZinc.find(named);
  if (minizinc?.isSupported) return minizinc;
  const cause = minizinc ? `version ${minizinc.version} is too old` : 'not found';
  throw new InputError('minizinc', `${cause}; install MiniZinc 2.6 or later, or give its path with --minizinc`);
}

/** Checked first, so that a slip costs neither the results nor a long wait. */
function checkPageFile(page: string | undefined, inputs: string[]): void {
  if (page === undefined) return;
  if (/\.jsonl$/i.test(page) || inputs.some((input) => resolve(input) === resolve(page))) {
    throw new InputError(page, '--html would overwrite a suite or results; give the page a name of its own');
  }
  onFile(dirname(page), () => accessSync(dirname(page), constants.W_OK));
}

function report(results: Result[], { html, rows = false, wholeSeconds }: ReportOptions): void {
  const standings = judge(results, { wholeSeconds });
  process.stdout.write(textReport(standings, rows));
  if (html !== undefined) onFile(html, () => writeFileSync(html, htmlReport(standings)));
  if (standings.entries.some(({ contradiction }) => contradiction)) process.exitCode = CONTRADICTION_EXIT_CODE;
}

/** Solvers run outside the terminal's process group, so they have to be told of its signals. */
async function untilInterrupted<Value>(work: (stop: AbortSignal) => Promise<Value>): Promise<Value | undefined> {
  const controller = new AbortController();
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  const interrupt = (signal: NodeJS.Signals): void => {
    process.exitCode = 128 + os.signals[signal];
    controller.abort();
  };
  for (const signal of signals) process.on(signal, interrupt);
  try {
    return await work(controller.signal);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
    process.stderr.write('Interrupted. The same command goes on from here.\n');
    return undefined;
  } finally {
    for (const signal of signals) process.off(signal, interrupt);
  }
}

async function run(suites: string[], options: RunOptions): Promise<void> {
  const { solver: solvers, timeLimit, freeSearch = false, threads = [1], seeds } = options;
  const shard = options.shard ?? slurmShard(process.env) ?? { index: 1, count: 1 };
  const resultsFile = shardFile(options.results, shard);
  const html = options.html && shardFile(options.html, shard);
  checkPageFile(html, [...suites, resultsFile]);
  const instances = readSuites(suites, options.smallest);
  const minizinc = findMiniZinc(options.minizinc);
  const settings = { timeLimit, freeSearch, threads, seeds, shard };
  const results = await untilInterrupted((stop) =>
    runBenchmark({ ...settings, minizinc, instances, solvers, resultsFile, log: process.stderr, stop }),
  );
  if (!results?.length) return;
  process.stderr.write('\n');
  report(results, { ...options, html });
}

function reportFiles(files: string[], options: ReportOptions): void {
  checkPageFile(options.html, files);
  const results = files.flatMap(readResults);
  if (results.length === 0) throw new InputError(files.join(', '), 'no results yet');
  report(results, options);
}

function withReportOptions(command: Command): Command {
  return command
    .option('--whole-seconds', 'round times down to whole seconds for the points, as the MiniZinc Challenge does')
    .option('--rows', 'list the answers and points on every instance')
    .option('--html <file>', 'also write the report as a page, with plots');
}

export function benchCommand(): Command {
  const bench = new Command('bench').description('race MiniZinc solvers on a suite of instances');
  const runCommand = bench
    .command('run', { isDefault: true })
    .description('make the runs that the results file lacks, then report (the default command)')
    .argument('<suite...>', 'a CSV file, or a folder laid out like those of the MiniZinc Challenge')
    .requiredOption(
      '--solver <solver>',
      'a solver that MiniZinc knows, or a .msc file; repeat for each',
      (solver, earlier: string[] = []) => [...earlier, solver],
    )
    .addOption(
      new Option('-t, --time-limit <time>', 'for each run, compilation included: milliseconds, or 10s, 20m, 1h')
        .argParser(parseTimeLimit)
        .default(10, '10s'),
    )
    .option('-f, --free-search', "let the solvers ignore the models' search annotations")
    .option('-p, --threads <counts>', 'threads for each run; 1,2 races the two settings (default: 1)', integersFrom(1))
    .option('-r, --seeds <seeds>', 'run everything once with each seed, such as 1,2,3', integersFrom(0))
    .option('--smallest', 'take only the smallest instance of each problem, by file size')
    .option('--shard <i/n>', "run part I of N (default: from Slurm's job array)", parseShard)
    .option('--results <file>', 'the JSON Lines file to append to', 'bench-results.jsonl');
  withReportOptions(addMiniZincOption(runCommand)).action(run);

  const reportCommand = bench
    .command('report')
    .description('report on results files, merging them')
    .argument('<results...>', 'JSON Lines files written by "bench run"');
  withReportOptions(reportCommand).action(reportFiles);
  return bench;
}
