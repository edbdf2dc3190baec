import { Board } from '../engine/search/board.js';
import { Solver } from '../engine/solver.js';
import { tuningOf } from '../engine/search/tuning.js';
import { STATUS_LINE } from '../flatzinc/output.js';
import { readModel } from '../flatzinc/read.js';
import { readSource, sourceName } from '../flatzinc/source.js';
import { load } from '../globals/load.js';
import { openPlot } from '../plot/page-file.js';
import { Reporter } from './reporter.js';
import type { SolverFlags } from './solver-flags.js';
import { Supervisor } from './supervisor.js';
import { Team } from './threads/team.js';
import { tuneV8 } from './tune-v8.js';
import { STDERR, STDOUT, write } from './write.js';

/** One run of the FlatZinc solver: read, post, search, report. */
export async function runSolver(path: string, flags: SolverFlags): Promise<void> {
  const plot = flags.plot ? await openPlot(flags.plot) : undefined;
  // Read first: a handler would keep a signal from ending a read that blocks.
  const bytes = readSource(path);
  const supervisor = new Supervisor(flags.timeLimit || Infinity, flags.parallel);
  const stop = (): void => {
    // An interrupted MiniZinc 2.6.4 waits for this before it reads on, so a long solution would never get out.
    write(STDERR, '\n');
    supervisor.stop();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);

  const model = await supervisor.run(readModel(bytes, sourceName(path)));
  const problem = model && (await supervisor.run(load(model)));
  const giveUp = (): void => {
    write(STDOUT, STATUS_LINE.unknown);
    plot?.write();
  };
  if (!problem) return giveUp();

  // Put off, so that a run which ends within its first slice does not load what this needs.
  setImmediate(tuneV8);

  const reporter = new Reporter(model, problem, flags, supervisor, plot);
  for (const warning of problem.warnings) reporter.warn(warning);
  const seed = flags.randomSeed ?? 0;
  // Threads would each find the same solutions, so an enumeration takes one.
  const threads = reporter.enumerates ? 1 : (flags.parallel ?? 1);
  const team = threads > 1 ? new Team({ bytes, file: model.file, seed, threads }, problem, supervisor) : undefined;
  const board = new Board(problem.objective, reporter, ...(team ? [team.link] : []));
  const solver = supervisor.withinLimit(() => {
    plot?.prepare(model);
    return new Solver(problem, board, {
      free: flags.freeSearch ?? false,
      seed,
      repost: (options) => load(model, options),
      tuning: tuningOf(0, threads, seed),
      exchange: team?.link.exchange,
    });
  });
  if (!solver) return giveUp();
  team?.start(board);
  try {
    await supervisor.run(solver.run());
  } catch (error) {
    reporter.printBest();
    plot?.write();
    throw error;
  }
  reporter.finish(board.isClosed, team?.total(solver.statistics()) ?? solver.statistics());
  plot?.write();
}
