import { uniqueBy } from '../collections.js';
import { type Run, runKey } from '../result.js';
import type { Instance, SuiteFile } from '../suite/instance.js';
import { type Shard, takeShard } from './shard.js';
import { isTscumul, type Solver } from './solvers.js';

export interface Settings {
  /** In seconds. */
  timeLimit: number;
  threads: number[];
  freeSearch: boolean;
  /** Without any, there is one run with the solver's own seed. */
  seeds?: number[];
  shard: Shard;
}

export interface Job {
  run: Run;
  instance: Instance;
  model: SuiteFile;
  /** What `minizinc --solver` takes. */
  selector: string;
  flags: string[];
}

/** The flags that the settings ask for and a solver does not take. */
export function missingFlags({ stdFlags }: Solver, { threads, freeSearch, seeds }: Settings): string[] {
  const wanted = { '-f': freeSearch, '-p': threads.some((count) => count > 1), '-r': seeds !== undefined };
  return Object.entries(wanted).flatMap(([flag, isWanted]) => (isWanted && !stdFlags.includes(flag) ? [flag] : []));
}

function jobsOf(solver: Solver, instance: Instance, seed: number | undefined, settings: Settings): Job[] {
  const model = isTscumul(solver) ? instance.model : instance.peerModel;
  if (!model) return [];
  const { id, name, version, stdFlags, selector } = solver;
  const { timeLimit } = settings;
  const freeSearch = settings.freeSearch && stdFlags.includes('-f');
  const parallel = stdFlags.includes('-p');
  return (parallel ? settings.threads : [1]).map((threads) => {
    const flags = ['--solver', selector, '--time-limit', String(Math.round(timeLimit * 1000))];
    if (freeSearch) flags.push('-f');
    if (parallel) flags.push('-p', String(threads));
    if (seed !== undefined && stdFlags.includes('-r')) flags.push('-r', String(seed));
    const entrant = { solver: { id, name, version }, timeLimit, threads, freeSearch };
    return {
      run: { problem: instance.problem, instance: instance.instance, seed, ...entrant },
      instance,
      model,
      selector,
      flags,
    };
  });
}

/** Runs that are compared with each other follow each other, in one shard, and so meet the same machine and load. */
export function planJobs(instances: Instance[], solvers: Solver[], settings: Settings): Job[] {
  const heats = (settings.seeds ?? [undefined]).flatMap((seed) => instances.map((instance) => ({ instance, seed })));
  const jobs = takeShard(heats, settings.shard).flatMap(({ instance, seed }) =>
    solvers.flatMap((solver) => jobsOf(solver, instance, seed, settings)),
  );
  return uniqueBy(jobs, ({ run }) => runKey(run));
}
