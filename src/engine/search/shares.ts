import type { Board } from './board.js';

const PATIENCE = 3;
const MAX_SHARE = 2;
const MIN_SHARE = 0.15;
/** An improver that succeeds turn after turn is far from done, and gets up to this many times its share. */
const MAX_HASTE = 5;
/** Raising the bound by this share of the gap counts as a success. */
const GOOD_RISE = 0.05;
/** What is left of everyone's merit after each success, and how much of a share is had without any. */
const MEMORY = 0.7;
const UNEARNED = 0.3;

class Account {
  /** The recent gains of its solutions. */
  merit = 0;
  streak = 0;
  credit = 0;

  constructor(
    public lastGain: number,
    public lastRise: number,
  ) {}
}

/**
 * How much work each strategy gets beside one round of complete search. A share fades as the work since its last success
 * outgrows the work before it, and is less for one whose gains are small beside another's.
 */
export class Shares<Key extends { leastShare?(): number }> {
  /** The work of all rounds so far. */
  clock = 0;
  private readonly accounts = new Map<Key, Account>();
  private topMerit = 0;

  constructor(
    private readonly board: Board,
    private readonly firstRound: number,
  ) {}

  /** The work for a turn now, or 0 if too little has been saved up. */
  draw(key: Key, round: number, isFavoured: boolean, isProofHopeless: boolean): number {
    const account = this.accountOf(key);
    const { merit, streak, lastGain, lastRise } = account;
    const since = (success: number): number => Math.min(MAX_SHARE, (PATIENCE * success) / this.clock);
    const standing = this.topMerit > 0 ? merit / this.topMerit : 1;
    const share = Math.max(
      isFavoured ? MAX_SHARE : MIN_SHARE,
      key.leastShare?.() ?? 0,
      since(lastRise),
      since(lastGain) * (UNEARNED + (1 - UNEARNED) * standing),
      isProofHopeless && merit > 0 ? standing : 0,
    );
    const work = (account.credit += share * round * Math.min(MAX_HASTE, Math.max(1, streak - 1)));
    if (work < round / 2) return 0;
    account.credit = 0;
    return work;
  }

  /** Runs a turn, and notes what it achieved. */
  *recording<Result>(key: Key, turn: Generator<void, Result>): Generator<void, Result> {
    const { board, accounts } = this;
    const { cost, bound } = board;
    const result = yield* turn;
    const account = this.accountOf(key);
    if (board.bound - bound > GOOD_RISE * (cost - bound)) account.lastRise = this.clock;
    account.streak = board.cost < cost ? account.streak + 1 : 0;
    if (board.cost < cost) account.lastGain = this.clock;
    if (board.cost < cost && cost < Infinity) {
      for (const other of accounts.values()) other.merit *= MEMORY;
      account.merit += cost - board.cost;
      this.topMerit = Math.max(MEMORY * this.topMerit, account.merit);
    }
    return result;
  }

  private accountOf(key: Key): Account {
    if (!this.accounts.has(key)) this.accounts.set(key, new Account(this.firstRound, this.firstRound));
    return this.accounts.get(key) as Account;
  }
}
