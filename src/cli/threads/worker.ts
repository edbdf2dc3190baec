// A further thread of `fzn-tscumul -p`: it posts the model for itself, and searches until the process ends.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Board } from '../../engine/search/board.js';
import { ClauseExchange } from '../../engine/search/clause-exchange.js';
import { Solver } from '../../engine/solver.js';
import { tuningOf } from '../../engine/search/tuning.js';
import { runToEnd } from '../../flatzinc/pace.js';
import { readModel } from '../../flatzinc/read.js';
import { load } from '../../globals/load.js';
import { Supervisor } from '../supervisor.js';
import { Link, type Message, PROGRESS_INTERVAL, type WorkerInput } from './link.js';

const { bytes, file, seed, thread, threads } = workerData as WorkerInput;
const port = parentPort as MessagePort;
const model = runToEnd(readModel(bytes, file));
const problem = runToEnd(load(model));

const link = new Link(new ClauseExchange(problem, threads), (message) => port.postMessage(message));
const board = new Board(problem.objective, link);
const solver = new Solver(problem, board, {
  free: true,
  seed: seed + thread,
  repost: (options) => load(model, options),
  tuning: tuningOf(thread, threads, seed),
  exchange: link.exchange,
});
port.on('message', (message: Message) => link.hear(message, board));
const timer = setInterval(() => link.sendProgress(solver.statistics()), PROGRESS_INTERVAL);
await new Supervisor(Infinity).run(solver.run());
clearInterval(timer);
link.sendProgress(solver.statistics());
port.postMessage({ kind: 'closed' } satisfies Message);
