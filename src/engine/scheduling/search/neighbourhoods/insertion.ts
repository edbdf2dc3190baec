import type { Engine } from '../../../core/engine.js';
import type { Cell } from '../../../core/trail.js';
import type { Brancher } from '../../../search/brancher.js';
import type { Guide } from '../../../search/guide.js';
import type { Random } from '../../../search/random.js';
import type { Job } from '../../model/jobs.js';
import type { Choice } from '../../model/recover/pairs.js';

const NEW_MODE_CHANCE = 0.5;
/** By how much chance may scale one order's slack against the other's. */
const NOISE = 0.3;
/** A perturbation takes the loosest of this many reversals, since a tight one seldom leads anywhere. */
const REVERSALS = 2;

/**
 * Puts the free jobs back. It gives each a mode, and then orders the pairs, the tightest first and each the way that
 * leaves more slack (Smith and Cheng, 1993).
 */
export class Insertion implements Brancher {
  private free: readonly number[] = [];
  /** The pairs from `settled` on may be open. */
  private open: Choice[] = [];
  private readonly settled: Cell;
  private readonly withMode: Cell;

  constructor(
    private readonly engine: Engine,
    private readonly jobs: readonly Job[],
    private readonly guide: Guide,
    private readonly random: Random,
  ) {
    this.settled = engine.domains.trail.newCell(0);
    this.withMode = engine.domains.trail.newCell(0);
  }

  /** To be called on a neighbourhood's own level. */
  begin(free: readonly number[], choices: Choice[]): void {
    this.free = this.random.shuffled(free);
    this.open = choices;
  }

  decide(): boolean {
    return this.chooseMode() || this.orderPair();
  }

  /** Assumes of some free job what the solution does not have. False if there is nothing to change. */
  perturb(): boolean {
    const { engine, random, guide } = this;
    const { domains, precedences } = engine;
    const others = this.free
      .flatMap((job) => this.jobs[job].modes.flatMap(({ literals }) => literals))
      .filter((literal) => !guide.favours(literal) && !domains.isFalse(literal));
    if (others.length > 0 && random.next() < 0.5) return engine.assume(random.pick(others));
    const candidates = this.open.filter(
      (pair) => this.isOpen(pair) && pair.presences.every((presence) => guide.favours(presence)),
    );
    if (candidates.length === 0) return others.length > 0 && engine.assume(random.pick(others));
    let best = -1;
    for (let tries = REVERSALS; tries > 0; tries--) {
      const { forward, backward } = random.pick(candidates);
      const edge = guide.favours(precedences.condition[forward]) ? backward : forward;
      if (best < 0 || this.slackOf(edge) > this.slackOf(best)) best = edge;
    }
    return engine.assume(precedences.condition[best]);
  }

  private chooseMode(): boolean {
    const { engine, free, random, guide } = this;
    const { domains } = engine;
    for (let at = domains.trail.get(this.withMode); at < free.length; domains.trail.set(this.withMode, ++at)) {
      const { modes } = this.jobs[free[at]];
      if (modes.length === 1) continue;
      const possible = modes.filter(({ literals }) => !literals.some((literal) => domains.isFalse(literal)));
      const old =
        random.next() < NEW_MODE_CHANCE
          ? undefined
          : possible.find(({ literals }) => literals.every((literal) => guide.favours(literal)));
      const literal =
        possible.length > 0 ? (old ?? random.pick(possible)).literals.find((each) => !domains.isTrue(each)) : undefined;
      if (literal === undefined) continue;
      engine.decideLiteral(literal);
      return true;
    }
    return false;
  }

  private orderPair(): boolean {
    const { engine, open, random } = this;
    const { domains } = engine;
    const { trail } = domains;
    let settled = trail.get(this.settled);
    let tightest: Choice | undefined;
    let least = Infinity;
    engine.steps += 6 * (open.length - settled);
    for (let at = settled; at < open.length; at++) {
      const pair = open[at];
      if (!this.isOpen(pair)) {
        open[at] = open[settled];
        open[settled++] = pair;
        continue;
      }
      if (!domains.isTrue(pair.presences[0]) || !domains.isTrue(pair.presences[1])) continue;
      const slack = Math.max(this.slackOf(pair.forward), this.slackOf(pair.backward));
      if (slack < least) [tightest, least] = [pair, slack];
    }
    trail.set(this.settled, settled);
    if (!tightest) return false;
    const { forward, backward } = tightest;
    const goesForward =
      this.slackOf(forward) * (1 + NOISE * (random.next() - 0.5)) + random.next() - 0.5 > this.slackOf(backward);
    engine.decideLiteral(engine.precedences.condition[goesForward ? forward : backward]);
    return true;
  }

  private isOpen({ forward, backward, presences }: Choice): boolean {
    const { condition } = this.engine.precedences;
    const { truth } = this.engine.domains.literals;
    return (
      (truth[condition[forward]] | truth[condition[backward]] | truth[presences[0] ^ 1] | truth[presences[1] ^ 1]) === 0
    );
  }

  private slackOf(edge: number): number {
    const { domains, precedences } = this.engine;
    return (
      domains.max(precedences.to[edge]) -
      domains.min(precedences.from[edge]) -
      precedences.weight[edge] -
      domains.min(precedences.gap[edge])
    );
  }
}
