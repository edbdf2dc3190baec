import { STATUS_LINE } from '../flatzinc/output.js';
import { readModel } from '../flatzinc/read.js';
import { readSource, sourceName } from '../flatzinc/source.js';
import { Core } from '../goals/core.js';
import { ModelSearch, type Verdict } from '../goals/model-search.js';
import { openPlot } from '../plot/page-file.js';
import { Reporter } from './reporter.js';
import type { SolverFlags } from './solver-flags.js';
import { Supervisor } from './supervisor.js';
import { spawnerOf } from './threads/spawn.js';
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
  // Put off, so that a run which ends within its first slice does not load what this needs.
  setImmediate(tuneV8);

  const model = await supervisor.run(readModel(bytes, sourceName(path)));
  if (!model) {
    write(STDOUT, STATUS_LINE.unknown);
    return plot?.write();
  }

  const reporter = new Reporter(model, flags, supervisor, plot);
  const seed = flags.randomSeed ?? 0;
  // Threads would each find the same solutions, so an enumeration takes one.
  const threads = reporter.enumerates ? 1 : (flags.parallel ?? 1);
  const team =
    threads > 1 ? new Team(threads, spawnerOf({ bytes, file: model.file, seed, threads }), supervisor) : undefined;
  const search = new ModelSearch(
    model,
    { free: flags.freeSearch ?? false, seed, crew: team, timeUsed: supervisor.stopwatch() },
    reporter,
  );
  let verdict: Verdict | undefined;
  let core: Core | undefined;
  try {
    verdict = await supervisor.run(search.run());
    core = verdict && verdict.status !== 'unproved' ? Core.of(model, search.best) : undefined;
    if (core && reporter.printBest()) await supervisor.run(core.shrink(search.steps));
  } catch (error) {
    reporter.abort();
    throw error;
  }
  reporter.finish(verdict, team?.total(search.statistics()) ?? search.statistics(), core?.entries);
}
