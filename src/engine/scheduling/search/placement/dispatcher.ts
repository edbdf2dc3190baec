import { SLICE } from '../../../search/tree-search.js';
import type { Jobs, Mode } from '../../model/jobs.js';
import type { Room } from '../../model/room.js';
import type { Booking, Demand } from './bookings.js';
import { Eligible } from './eligible.js';
import type { Placer } from './placer.js';
import type { Ranking } from './ranking.js';
import type { Style } from './style.js';

/** How often a bundle may be moved later for the sake of one of its jobs, beside twice for each job. */
const MAX_RETRIES = 200;
const MAX_MEETINGS = 30;

/** A bundle that competes for the next place. Its score only rises as others are placed, so it is renewed lazily. */
interface Rival {
  readonly bundle: number;
  score: number;
  start: number;
  /** How many bundles had been placed when it was scored. */
  age: number;
}

/** A bundle with a job whose step finds no room in a stock. */
interface Waiting {
  readonly bundle: number;
  readonly job: number;
  readonly step: Demand;
}

/** Builds a whole schedule in one pass, by a dispatch rule, in time about linear in the jobs. */
export class Dispatcher {
  /** The bundles of the last pass that had to overload a resource, or that the engine refused. */
  misfits: number[] = [];
  /** Whether the last pass placed every job. It ends at the first that it cannot. */
  isWhole = false;
  /** Each bundle's jobs, in the order in which they are placed. */
  private readonly bundles: readonly (readonly number[])[];
  readonly eligible: Eligible;
  private waiting: Waiting[] = [];
  /** Counts the bundles placed. */
  private age = 0;
  private style!: Style;
  /** The start of the last rival to win. */
  private now = -Infinity;
  /** Of the job that was scored last. */
  private bestMode = 0;
  private bestStart = 0;

  constructor(
    description: Jobs,
    private readonly placer: Placer,
    private readonly ranking: Ranking,
  ) {
    const { jobs, bundles } = description;
    this.bundles = bundles.map((bundle) =>
      bundle.toSorted((a, b) => jobs[a].bestFrom - jobs[b].bestFrom || jobs[a].bestTo - jobs[b].bestTo || a - b),
    );
    this.eligible = new Eligible(description);
  }

  /** Starts at the root, and leaves the schedule in the placer and on the engine's trail. */
  *pass(style: Style, ranks: Float64Array, mayOverload: boolean): Generator<void, void> {
    const { eligible, placer } = this;
    const { engine, bookings } = placer;
    [this.style, this.misfits, this.waiting, this.isWhole] = [style, [], [], true];
    bookings.clear(style.stocks > 0);
    eligible.reset(ranks);
    this.now = -Infinity;
    const rivals: Rival[] = [];
    for (let pauseAt = engine.work + SLICE; this.isWhole;) {
      const bundle = this.takeBest(rivals, ranks);
      if (bundle === undefined && this.waiting.length === 0) return;
      if (bundle === undefined) {
        const stuck = this.waiting.shift() as Waiting;
        if (!(yield* this.placeWithHelpers(stuck))) yield* this.giveIn(stuck.bundle, mayOverload);
      } else if (!this.waitsForStock(bundle)) {
        if (yield* this.placeBundle(bundle, false)) this.markPlaced(bundle);
        else yield* this.giveIn(bundle, mayOverload);
      }
      engine.steps += 100 + bookings.takeSteps();
      if (engine.work < pauseAt) continue;
      yield;
      pauseAt = engine.work + SLICE;
    }
  }

  private takeBest(rivals: Rival[], ranks: Float64Array): number | undefined {
    const { eligible, style, age } = this;
    if (style.rivals === 1) return eligible.pop();
    for (let bundle; rivals.length < style.rivals && (bundle = eligible.pop()) !== undefined;)
      rivals.push({ bundle, score: -Infinity, start: -Infinity, age: -1 });
    const { domains } = this.placer.engine;
    const soon = this.now + style.margin * this.ranking.meanLength;
    const urgent = rivals.findIndex(
      ({ bundle }) => domains.max(this.placer.jobs[this.bundles[bundle][0]].modes[0].start) <= soon,
    );
    if (urgent >= 0) return rivals.splice(urgent, 1)[0].bundle;
    while (rivals.length > 0) {
      let best = 0;
      for (let i = 1; i < rivals.length; i++) if (rivals[i].score < rivals[best].score) best = i;
      this.placer.engine.steps += rivals.length;
      const rival = rivals[best];
      if (rival.age === age) {
        this.now = rival.start;
        return rivals.splice(best, 1)[0].bundle;
      }
      rival.score = this.score(this.bundles[rival.bundle][0]) + style.rank * ranks[rival.bundle];
      rival.start = this.bestStart;
      rival.age = age;
      // One that fits nowhere will not do so later either.
      if (rival.score === Infinity) return rivals.splice(best, 1)[0].bundle;
    }
    return undefined;
  }

  /** The score of the job's best mode, in units of time; infinite if none fits. */
  private score(job: number): number {
    const { placer, style } = this;
    const { engine } = placer;
    const { domains, level } = engine;
    const costBefore = placer.costSoFar();
    let best = Infinity;
    this.bestMode = 0;
    placer.jobs[job].modes.forEach((mode, m) => {
      const start = placer.choose(mode) ? this.startOf(job, m) : Infinity;
      if (start <= domains.max(mode.start) && (style.cost === 0 || placer.trial.atLeast(mode.start, start))) {
        const score =
          Math.max(start, domains.min(mode.start)) +
          style.length * domains.min(mode.duration) +
          (style.cost * (placer.costSoFar() - costBefore)) / this.ranking.meanSlope;
        if (score < best) [best, this.bestMode, this.bestStart] = [score, m, start];
      }
      engine.backtrack(level);
    });
    return best;
  }

  /** A job does not start before its best time, unless it would not fit then. */
  private startOf(job: number, modeIndex: number): number {
    const { placer } = this;
    const { modes, bestFrom } = placer.jobs[job];
    const mode = modes[modeIndex];
    const { domains } = placer.engine;
    const start = placer.earliestStart(mode, bestFrom);
    return start <= domains.max(mode.start) || bestFrom <= domains.min(mode.start)
      ? start
      : placer.earliestStart(mode, -Infinity);
  }

  /** Tries the best mode, and then the others. On failure, `placer.wanted` is the least that any of them wanted. */
  private placeJob(job: number, mayOverload: boolean): boolean {
    const { placer } = this;
    const { engine } = placer;
    const { level } = engine;
    const { modes } = placer.jobs[job];
    if (modes.length > 1) this.score(job);
    let wanted = Infinity;
    for (let k = 0; k < modes.length; k++) {
      const m = (k + this.bestMode) % modes.length;
      if (placer.choose(modes[m])) {
        const start = mayOverload ? -Infinity : this.startOf(job, m);
        if (placer.place(job, m, start, mayOverload)) return true;
        wanted = Math.min(wanted, placer.wanted);
      }
      engine.backtrack(level);
    }
    placer.wanted = wanted;
    return false;
  }

  /** All or nothing. If the earlier jobs leave a later one no room, they are placed again, knowing when it can start. */
  private *placeBundle(bundle: number, mayOverload: boolean): Generator<void, boolean> {
    const { placer } = this;
    const { engine, bookings, trial } = placer;
    const members = this.bundles[bundle];
    const first = placer.jobs[members[0]];
    const base = engine.level;
    if (first.isOptional && first.value < 0 && !mayOverload) return false;
    for (let retries = MAX_RETRIES + 2 * members.length; retries > 0; retries--) {
      const { level } = engine;
      const failed = members.find((job) => !this.placeJob(job, false) && !(mayOverload && this.placeJob(job, true)));
      if (failed === undefined) return true;
      for (const job of members) bookings.cancel(job);
      engine.backtrack(level);
      const { start } = placer.jobs[failed].modes[0];
      if (failed === members[0] || placer.wanted <= engine.domains.min(start) || !trial.atLeast(start, placer.wanted))
        break;
      if (retries % 16 === 0) yield;
    }
    engine.backtrack(base);
    return false;
  }

  /** Leaves a bundle out if it may be, or else lets it overload the resources if that is of use. */
  private *giveIn(bundle: number, mayOverload: boolean): Generator<void, void> {
    const { placer } = this;
    const { level } = placer.engine;
    if (!this.bundles[bundle].every((job) => placer.leaveOut(job))) {
      placer.engine.backtrack(level);
      this.misfits.push(bundle);
      this.isWhole = mayOverload && (yield* this.placeBundle(bundle, true));
    }
    this.markPlaced(bundle);
  }

  /** Puts the bundle aside if, in every mode, one of its jobs needs more of a stock than there is or the bundle gives. */
  private waitsForStock(bundle: number): boolean {
    const { placer } = this;
    const { engine } = placer;
    const { level } = engine;
    const members = this.bundles[bundle];
    for (const [at, job] of members.entries()) {
      const isUnfit = ({ room, to, height }: Demand): boolean =>
        to === Infinity &&
        height > 0 &&
        !room.mayTakeStep(height) &&
        !room.mayTakeStep(height - this.givenBy(members.slice(0, at), room));
      const unfitStep = (mode: Mode): Demand | undefined => {
        const demands =
          mode.uses.some(({ task }) => task.isEndless) && placer.choose(mode) ? placer.demandsAt(mode, Infinity) : [];
        engine.backtrack(level);
        return demands.find(isUnfit);
      };
      const { modes } = placer.jobs[job];
      const step = unfitStep(modes[0]);
      if (step && modes.slice(1).every(unfitStep)) return this.waiting.push({ bundle, job, step }) > 0;
    }
    return false;
  }

  /** How much room these jobs' steps can give. */
  private givenBy(members: readonly number[], room: Room): number {
    const { jobs, bookings, engine } = this.placer;
    let given = 0;
    for (const job of members) {
      for (const { task, height, resource } of jobs[job].uses)
        if (task.isEndless && bookings.rooms[resource] === room) given -= Math.min(0, engine.domains.min(height));
    }
    return given;
  }

  /** When all wait for each other, as at a small tank, a step can still fit at the very time of others that undo it. */
  private *placeWithHelpers({ bundle, job, step }: Waiting): Generator<void, boolean> {
    const { engine, bookings, trial, jobs } = this.placer;
    const { level } = engine;
    const { room } = step;
    const helpers = this.waiting
      .filter((other) => this.givenBy(this.bundles[other.bundle], room) > 0)
      .map((other) => other.bundle);
    for (
      let time = room.frontier, tries = 0;
      helpers.length > 0 && tries < MAX_MEETINGS;
      tries++, time = room.frontier
    ) {
      room.isMinded = false;
      const isPlaced =
        trial.atLeast(jobs[job].modes[0].start, time - step.from) && (yield* this.placeBundle(bundle, false));
      room.isMinded = true;
      if (!isPlaced) break;
      const placed = [bundle];
      for (const helper of helpers)
        if (!room.mayTakeStep(0) && (yield* this.placeBundle(helper, false))) placed.push(helper);
      const isRestored = room.mayTakeStep(0);
      if (isRestored && !room.isOverloaded((bookings.of[job] as Booking).start + step.from, room.frontier)) {
        this.waiting = this.waiting.filter((other) => !placed.includes(other.bundle));
        for (const each of placed) this.markPlaced(each);
        return true;
      }
      for (const each of placed) for (const member of this.bundles[each]) bookings.cancel(member);
      engine.backtrack(level);
      if (!isRestored || room.frontier === time) break;
    }
    engine.backtrack(level);
    return false;
  }

  private markPlaced(placed: number): void {
    this.age++;
    this.eligible.markPlaced(placed);
    const { bookings, engine } = this.placer;
    const gives = ({ to, height }: Demand): boolean => to === Infinity && height < 0;
    if (this.waiting.length === 0 || !this.bundles[placed].some((job) => bookings.of[job]?.demands.some(gives))) return;
    engine.steps += 10 * this.waiting.length;
    this.waiting = this.waiting.filter(
      ({ bundle, step }) => !step.room.mayTakeStep(step.height) || void this.eligible.push(bundle),
    );
  }
}
