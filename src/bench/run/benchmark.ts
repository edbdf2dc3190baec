import { mkdtempSync, rmSync } from 'node:fs';
import { arch, cpus, hostname, release, tmpdir, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { InputError } from '../../flatzinc/input-error.js';
import type { NativeMiniZinc } from '../../minizinc/native.js';
import { instanceKey, type Machine, type Result, runKey } from '../result.js';
import { portableLibrary } from '../../minizinc/package.js';
import { appendResult, resumeResults } from '../results-file.js';
import type { Instance } from '../suite/instance.js';
import { readableFiles } from './readable-files.js';
import { type Job, missingFlags, planJobs, type Settings } from './plan.js';
import { Progress } from './progress.js';
import { solve } from './solve.js';
import { findSolvers, isTscumul, refereesFor } from './solvers.js';
import type { Workplace } from './supervisor.js';
import { verify } from './verify.js';

/** However short the runs are, a large model needs time to compile. */
const LEAST_VERIFICATION_SECONDS = 10;

export interface Benchmark extends Settings {
  minizinc: NativeMiniZinc;
  instances: Instance[];
  solvers: string[];
  resultsFile: string;
  log: NodeJS.WriteStream;
  /** Ends the benchmark by throwing. The run under way is not recorded. */
  stop: AbortSignal;
}

function thisMachine(): Machine {
  return {
    host: hostname(),
    cpu: cpus().at(0)?.model.trim() ?? 'unknown processor',
    cores: cpus().length,
    memoryBytes: totalmem(),
    os: `${type()} ${release()} ${arch()}`,
  };
}

async function runJob(minizinc: NativeMiniZinc, workplace: Workplace, job: Job, referees: string[]): Promise<Result> {
  const { run, instance, model, flags } = job;
  const setting = { known: instance.known, model: model.name, flags, started: new Date().toISOString() };
  let files: string[];
  try {
    files = readableFiles(job, minizinc, workplace.scratch);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...run, status: 'unknown', seconds: 0, failure: { kind: 'error', message: error.message }, ...setting };
  }
  const library = isTscumul(run.solver) ? [] : ['-I', portableLibrary];
  const { answer, solution } = await solve(workplace, [...flags, ...library, ...files], run.timeLimit);
  const result: Result = { ...run, ...answer, ...setting };
  if (solution === undefined) return result;
  const seconds = Math.max(run.timeLimit, LEAST_VERIFICATION_SECONDS);
  const verification = await verify(workplace, { files, solution, referees, seconds });
  return { ...result, verification, solution: verification.outcome === 'verified' ? undefined : solution };
}

/** Makes, one at a time, the runs that the results file lacks. Returns all of that file's results. */
export async function runBenchmark(benchmark: Benchmark): Promise<Result[]> {
  const { instances, resultsFile, log, stop } = benchmark;
  const { command: minizinc, version } = benchmark.minizinc;
  const setting = { minizinc: version, machine: thisMachine() };
  const solvers = findSolvers(benchmark.minizinc, benchmark.solvers);
  const installed = benchmark.minizinc.solvers();
  for (const solver of solvers) {
    const missing = missingFlags(solver, benchmark);
    if (missing.length > 0) log.write(`${solver.name} does not take ${missing.join(' or ')}, and runs without.\n`);
  }

  const jobs = planJobs(instances, solvers, benchmark);
  const results = resumeResults(resultsFile);
  const recorded = new Set(results.map(runKey));
  const pending = jobs.filter(({ run }) => !recorded.has(runKey(run)));
  const done = jobs.length - pending.length;
  log.write(`${resultsFile} has ${done} of ${jobs.length} runs, with a limit of ${benchmark.timeLimit} s each.\n`);

  const progress = new Progress(log, done, jobs.length);
  for (const job of pending) {
    progress.start(job.run);
    const scratch = mkdtempSync(join(tmpdir(), 'tscumul-bench-'));
    try {
      const referees = refereesFor(job.run.solver, installed);
      const result = { ...(await runJob(benchmark.minizinc, { minizinc, scratch, stop }, job, referees)), ...setting };
      appendResult(resultsFile, result);
      results.push(result);
      progress.finish(result);
    } finally {
      progress.erase();
      rmSync(scratch, { recursive: true, force: true });
    }
  }

  // The suite may have been corrected since a result was recorded.
  const known = new Map(instances.map((instance) => [instanceKey(instance), instance.known]));
  return results.map((result) => ({ ...result, known: known.get(instanceKey(result)) ?? result.known }));
}
