import { Board } from '../engine/search/board.js';
import { Solver } from '../engine/search/solver.js';
import { STATUS_LINE } from '../flatzinc/output.js';
import { readModel } from '../flatzinc/read.js';
import { readSource, sourceName } from '../flatzinc/source.js';
import { load } from '../globals/load.js';
import { Reporter } from './reporter.js';
import type { SolverFlags } from './solver-flags.js';
import { Supervisor } from './supervisor.js';
import { STDOUT, write } from './write.js';

/** One run of the FlatZinc solver: read, post, search, report. */
export async function runSolver(path: string, flags: SolverFlags): Promise<void> {
  // Read first: a handler would keep a signal from ending a read that blocks.
  const bytes = readSource(path);
  const supervisor = new Supervisor(flags.timeLimit || Infinity);
  const stop = (): void => supervisor.stop();
  process.on('SIGINT', stop).on('SIGTERM', stop);

  const model = await supervisor.run(readModel(bytes, sourceName(path)));
  const problem = model && (await supervisor.run(load(model)));
  if (!problem) return void write(STDOUT, STATUS_LINE.unknown);

  const reporter = new Reporter(model, problem, flags, stop);
  const board = new Board(problem.objective, reporter);
  const solver = new Solver(problem, board, { free: flags.freeSearch ?? false, seed: flags.randomSeed ?? 0 });
  try {
    await supervisor.run(solver.run());
  } finally {
    reporter.flush();
  }
  reporter.finish(board.isClosed, solver.statistics());
}
