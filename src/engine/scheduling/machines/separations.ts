import { type Lit, not, TRUE, type Var } from '../../core/types.js';
import type { Resource, Schedule, Setups } from '../model/schedule.js';
import { postDisjunctive } from './post-disjunctive.js';

/** If all that is `given` holds, `x + forward <= y` or `y + backward <= x`. Both lags are positive. */
export interface Separation {
  readonly x: Var;
  readonly forward: number;
  readonly y: Var;
  readonly backward: number;
  readonly given: readonly Lit[];
}

const LEAST_MACHINE = 3;
/** A resource's set-ups are stored as a matrix only if about this share of it is used. */
const LEAST_DENSITY = 0.02;

/** A place on a resource. */
interface Seat {
  readonly resource: Resource;
  readonly position: number;
}

class SetupMatrix implements Setups {
  longest = 0;
  private readonly times: Float64Array;

  constructor(private readonly size: number) {
    this.times = new Float64Array(size * size).fill(-Infinity);
  }

  between(first: number, second: number): number {
    return this.times[first * this.size + second];
  }

  directly(first: number, second: number): number {
    return this.between(first, second);
  }

  raise(first: number, second: number, time: number): void {
    this.times[first * this.size + second] = Math.max(time, this.between(first, second));
    this.longest = Math.max(this.longest, time);
  }
}

/** Machines and set-ups that the modeller wrote as pairs of `\/`. */
export class Separations {
  private readonly all: Separation[] = [];
  /** Those that have become set-ups of a resource, and those that belong to none. */
  private readonly onResources: Separation[] = [];
  private readonly loose: Separation[] = [];

  constructor(private readonly schedule: Schedule) {}

  add({ x, forward, y, backward, given }: Separation): void {
    const { domains } = this.schedule.engine;
    if (!given.some((literal) => domains.isFalse(literal)))
      this.all.push({ x, forward, y, backward, given: given.filter((literal) => !domains.isTrue(literal)) });
  }

  /** Finds the resource of each pair, making machines of those that have none. To be called once all else is posted. */
  *recover(): Generator<void, void> {
    if (this.all.length === 0) return;
    const homeless = yield* this.attach(this.all, ({ isMachine }) => isMachine);
    yield* this.findMachines(homeless.filter(({ given }) => given.length === 0));
    for (const separation of yield* this.attach(homeless, () => true)) this.loose.push(separation);
  }

  /** Enforces them by order literals, but for the set-ups if search does that itself. */
  *post(): Generator<void, void> {
    const separations = this.schedule.isSequencedBySearch ? this.loose : [...this.loose, ...this.onResources];
    for (const [i, separation] of separations.entries()) {
      this.postOne(separation);
      if (i % 256 === 255) yield;
    }
  }

  private postOne({ x, forward, y, backward, given }: Separation): void {
    const { engine, orders } = this.schedule;
    if (given.length === 0) return void orders.either(x, forward, y, backward);
    const order = (from: Var, delay: number, to: Var): Lit => {
      const literal = orders.newLiteral({ x: from, delay, y: to, given });
      engine.addPrecedence(from, delay, to, literal);
      for (const condition of given) engine.addClause([not(literal), condition]);
      return literal;
    };
    const both = [order(x, forward, y), order(y, backward, x)];
    engine.addClause([...given.map(not), ...both]);
    engine.addClause(both.map(not));
  }

  /** Returns the separations that are not between two tasks of one resource. */
  private *attach(
    separations: readonly Separation[],
    mayTake: (resource: Resource) => boolean,
  ): Generator<void, Separation[]> {
    const { domains } = this.schedule.engine;
    const seats = new Map<Var, Seat[]>();
    const machinesFirst = this.schedule.resources.toSorted((a, b) => Number(b.isMachine) - Number(a.isMachine));
    for (const resource of machinesFirst.filter(mayTake)) {
      if (LEAST_DENSITY * resource.activities.length ** 2 > separations.length) continue;
      resource.activities.forEach(({ task }, position) => {
        const { start, duration } = task.interval;
        if (task.isEndless || !domains.isFixed(duration) || domains.min(duration) <= 0) return;
        if (!seats.get(start)?.push({ resource, position })) seats.set(start, [{ resource, position }]);
      });
    }
    const left: Separation[] = [];
    for (const [i, separation] of separations.entries()) {
      const [ofX = [], ofY = []] = [seats.get(separation.x), seats.get(separation.y)];
      if (!ofX.some((a) => ofY.some((b) => this.attachTo(separation, a, b)))) left.push(separation);
      if (i % 1024 === 1023) yield;
    }
    return left;
  }

  /** It belongs to two tasks if it holds just when both are present. */
  private attachTo(separation: Separation, { resource, position: i }: Seat, other: Seat): boolean {
    const { domains } = this.schedule.engine;
    const { forward, backward, given } = separation;
    const j = other.position;
    if (other.resource !== resource || i === j) return false;
    const [a, b] = [resource.activities[i].task, resource.activities[j].task];
    const isGiven = (presence: Lit): boolean => domains.isTrue(presence) || given.includes(presence);
    if (
      !isGiven(a.presence) ||
      !isGiven(b.presence) ||
      !given.every((literal) => literal === a.presence || literal === b.presence)
    )
      return false;
    const [there, back] = [forward - domains.min(a.duration), backward - domains.min(b.duration)];
    if (resource.isMachine && there <= 0 && back <= 0) return true;
    const setups = (resource.setups ??= new SetupMatrix(resource.activities.length));
    if (!(setups instanceof SetupMatrix)) return false;
    setups.raise(i, j, there);
    setups.raise(j, i, back);
    this.onResources.push(separation);
    return true;
  }

  /** Grows cliques greedily. A task's duration is the least that it keeps the others of its clique waiting. */
  private *findMachines(separations: readonly Separation[]): Generator<void, void> {
    const lags = new Map<Var, Map<Var, number>>();
    const lagsFrom = (x: Var): Map<Var, number> => lags.get(x) ?? (lags.set(x, new Map()).get(x) as Map<Var, number>);
    for (const { x, forward, y, backward } of separations.filter(({ x, y }) => x !== y)) {
      lagsFrom(x).set(y, forward);
      lagsFrom(y).set(x, backward);
    }
    const machines: [start: Var, duration: number][][] = [];
    for (const [seed, neighbours] of lags) {
      for (const second of neighbours.keys()) {
        const clique = [seed, second];
        for (const next of neighbours.keys())
          if (clique.every((member) => lagsFrom(next).has(member))) clique.push(next);
        const leastLag = (x: Var): number =>
          clique.reduce((least, y) => Math.min(least, lagsFrom(x).get(y) ?? Infinity), Infinity);
        // Many small cliques are a graph to be coloured, not a shop.
        if (clique.length >= LEAST_MACHINE && machines.push(clique.map((x) => [x, leastLag(x)])) > lags.size) return;
        for (const x of clique) for (const y of clique) lagsFrom(x).delete(y);
      }
      yield;
    }
    const { engine } = this.schedule;
    for (const tasks of machines) {
      const intervals = tasks.map(([start, duration]) => ({
        presence: TRUE,
        start,
        duration: engine.constant(duration),
      }));
      if (Number.isSafeInteger(4 * tasks.reduce((sum, [, duration]) => sum + duration, 0)))
        postDisjunctive(this.schedule, intervals, false);
      yield;
    }
  }
}
