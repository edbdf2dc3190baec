import type { Var } from '../core/types.js';
import type { Strategy } from '../search/portfolio.js';
import type { Searcher } from '../search/searcher.js';
import { Campaign } from './campaign.js';
import { compile } from './compile.js';
import type { Formulation } from './formulation.js';
import { Relaxation } from './relaxation.js';
import { Stinted, type Stints } from './stints.js';

/** Setting up takes most of a second, so it waits this many head starts, and one more for every so many variables. */
const HEAD_STARTS = 3;
const VARIABLES_PER_HEAD_START = 4_000;
/** Without a solution there is no gap to close, and it waits this much longer. */
const UNSOLVED_DELAY = 4;

/** Branch and cut on the searcher's own engine, which keeps what it fixes and learns. */
export function relaxationSearch(searcher: Searcher, read: () => Generator<void, Formulation>): Strategy {
  const { problem, tuning, random, board } = searcher;
  function* stints(): Stints {
    const wait = tuning.headStart * (HEAD_STARTS + problem.engine.domains.count / 2 / VARIABLES_PER_HEAD_START);
    for (let waits = 1; waits === 1 || (!board.best && waits <= UNSOLVED_DELAY); waits++)
      yield { share: 1, work: waits * wait };
    if (!(yield* searcher.restart({ refining: false }))) return;
    const compiled = yield* compile(yield* read(), problem.objective as Var);
    if (compiled) yield* new Campaign(searcher, new Relaxation(problem.engine, compiled, random), board.bound).run();
  }
  return new Stinted(searcher, stints());
}
