import type { Board } from './board.js';
import { Shares } from './shares.js';
import { Duty, type Tuning } from './tuning.js';

export interface Strategy {
  /** Whether it works on plans, with no use of the engine but to propose them. */
  readonly plans?: boolean;
  /** Its work beside the complete search's, however long ago it last succeeded. */
  leastShare?(): number;
  /** Searches for about this much work. False if it has nothing more to offer. */
  turn(work: number): Generator<void, boolean>;
}

/** A strategy that is made at its first turn for which `isDue` holds. `start` may do a job and leave none. */
export function deferred(isDue: () => boolean, start: () => Generator<void, Strategy | undefined>): Strategy {
  let isStarted = false;
  let strategy: Strategy | undefined;
  return {
    leastShare: () => strategy?.leastShare?.() ?? 0,
    *turn(work) {
      if (!isStarted && !isDue()) return true;
      if (!isStarted) strategy = yield* start();
      isStarted = true;
      return strategy !== undefined && (yield* strategy.turn(work));
    },
  };
}

/** The search that can end the work. */
export interface Prover extends Strategy {
  /** Whether a proof is so far off that only better solutions matter. */
  readonly isHopeless: boolean;
}

/** Rounds start short, so that easy models meet every strategy soon, and grow to make switching cheap. */
const ROUND_GROWTH = 1.15;
const LONGEST_ROUND = 8;

/** Gives turns to a complete search and to strategies that only improve solutions or bounds, until the board is closed. */
export function* takeTurns(
  board: Board,
  complete: Prover,
  improvers: readonly Strategy[],
  { firstRound, dutyAt }: Tuning,
): Generator<void, void> {
  const active = new Set(improvers);
  const shares = new Shares<Strategy>(board, firstRound);
  for (let round = firstRound; !board.isClosed; round = Math.min(round * ROUND_GROWTH, LONGEST_ROUND * firstRound)) {
    shares.clock += round;
    const duty = dutyAt(shares.clock);
    for (const strategy of active) {
      if (duty === (strategy.plans ? Duty.Searching : Duty.Planning)) continue;
      const work = shares.draw(strategy, round, duty === Duty.Planning, complete.isHopeless);
      if (work === 0 || board.isClosed) continue;
      if (!(yield* shares.recording(strategy, strategy.turn(work)))) active.delete(strategy);
    }
    if (duty !== Duty.Planning && !board.isClosed) yield* shares.recording(complete, complete.turn(round));
  }
}
