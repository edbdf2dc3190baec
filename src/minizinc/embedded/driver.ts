import { on } from 'node:events';
import { join, posix } from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { packageRoot } from '../package.js';
import { solverConfig } from '../solver-config.js';
import { toEmbedded, withHostPaths } from './paths.js';
import type { Job, Report } from './worker.js';

export interface Run {
  /** The arguments of the `minizinc` command. Files of this machine are named through `toEmbedded`. */
  readonly args: readonly string[];
  /** Further files, by their path from `MEMORY_FOLDER`. They hide those of this machine. */
  readonly files?: Readonly<Record<string, string>>;
  /** Stands in for a solver's executable: takes the FlatZinc, and gives the standard output in pieces. */
  readonly solver?: (flatZinc: Uint8Array, outputModel: Uint8Array) => AsyncIterator<Uint8Array>;
  /** Ends the run at once, which rejects with an `AbortError`. */
  readonly signal?: AbortSignal;
  readonly stdout: (text: string) => void;
  readonly stderr: (text: string) => void;
}

export const MEMORY_FOLDER = '/minizinc';

/** The arguments that select tscumul and its library. */
export const TSCUMUL: readonly string[] = ['--solver', `${MEMORY_FOLDER}/tscumul.msc`];

/** Runs the MiniZinc of the npm package, which needs no installation. Says whether it succeeded. */
export async function runEmbedded({ args, files, solver, signal, stdout, stderr }: Run): Promise<boolean> {
  const { port1: port, port2 } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  const worker = startWorker({ args, files: inMemory(files), port: port2, bell });
  worker.on('error', (error) => port.emit('error', error));

  // A write may end in the middle of a character.
  const decoders = { stdout: new TextDecoder(), stderr: new TextDecoder() };
  let solverOutput: AsyncIterator<Uint8Array> | undefined;
  try {
    for await (const [report] of on(port, 'message', { signal }) as AsyncIterable<[Report]>) {
      switch (report.type) {
        case 'stdout':
          stdout(decoders.stdout.decode(report.bytes, { stream: true }));
          break;
        case 'stderr':
          stderr(withHostPaths(decoders.stderr.decode(report.bytes, { stream: true })));
          break;
        case 'flatzinc':
          solverOutput = solver?.(report.bytes, report.outputModel);
          break;
        case 'read':
          port.postMessage((await solverOutput?.next())?.value ?? new Uint8Array());
          Atomics.store(bell, 0, 1);
          Atomics.notify(bell, 0);
          break;
        case 'exit':
          return report.succeeded;
      }
    }
    return false;
  } finally {
    port.close();
    await Promise.all([worker.terminate(), solverOutput?.return?.()]);
  }
}

function inMemory(files: Run['files']): Job['files'] {
  const config = solverConfig('json');
  const executable = `${MEMORY_FOLDER}/never-run`;
  const msc = JSON.stringify({ ...config, executable, mznlib: toEmbedded(config.mznlib) });
  const entries = Object.entries({ 'tscumul.msc': msc, ...files });
  return Object.fromEntries(entries.map(([name, content]) => [posix.resolve(MEMORY_FOLDER, name), content]));
}

function startWorker(job: Job): Worker {
  // In a worker thread, the `tscumul` command does this job instead of reading its arguments.
  return new Worker(join(packageRoot, 'bin', 'tscumul.js'), {
    workerData: job,
    transferList: [job.port],
    execArgv: [],
    resourceLimits: { stackSizeMb: 64 },
  });
}
