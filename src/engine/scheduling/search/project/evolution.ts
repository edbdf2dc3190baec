import type { Random } from '../../../search/random.js';
import type { LocalSearch, Outline } from './local-search.js';
import { orderBy, remainingWork } from './priorities.js';
import { isBetter, type Plan, type Project } from './project.js';

const LAST_POPULATION = 400;

interface Member extends Outline {
  readonly plan: Plan;
}

const memberOf = (plan: Plan): Member => ({ plan, order: orderBy(plan.start), mode: plan.mode });

/** A genetic algorithm on job orders (Hartmann, 1998), in which a local search develops every child. */
export class Evolution {
  best: Plan | undefined;
  private readonly remaining: Float64Array;
  private readonly generations = this.breed();
  private population: Member[] = [];
  /** A plan from elsewhere that is the next to be developed. */
  private newcomer: Member | undefined;
  private size: number;
  private barren = 0;
  private steps = 0;

  constructor(
    private readonly project: Project,
    readonly search: LocalSearch,
    private readonly random: Random,
  ) {
    this.remaining = remainingWork(project);
    this.size = search.firstPopulation;
  }

  get work(): number {
    return this.search.work + this.steps;
  }

  adopt(plan: Plan): void {
    if (!this.best || isBetter(plan, this.best)) this.newcomer = memberOf((this.best = plan));
    this.admit(plan);
  }

  /** Searches for about a millisecond. */
  advance(): void {
    this.generations.next();
  }

  private *breed(): Generator<void, never> {
    for (;;) {
      let plan: Plan | undefined;
      for (plan of this.search.develop(this.nextOutline())) {
        if (plan && (!this.best || isBetter(plan, this.best))) this.best = plan;
        yield;
      }
      if (plan) this.admit(plan);
      this.steps += 60 * this.project.jobs.length;
    }
  }

  private nextOutline(): Outline {
    const { newcomer, random, search } = this;
    this.newcomer = undefined;
    if (newcomer) return newcomer;
    // A population that has stopped improving gives way to a larger one.
    if (this.barren++ > search.patience * this.size) {
      this.size = Math.min(LAST_POPULATION, 2 * this.size);
      this.population = [];
    }
    const members = this.population.length;
    if (members < 2 || (members < this.size && this.barren % 4 !== 0))
      return this.child(this.best ? memberOf(this.best) : this.randomOutline(), this.randomOutline(), search.novelty);
    return this.child(this.select(), this.select(), 0.2 + 0.5 * random.next());
  }

  private randomOutline(): Outline {
    const { random, remaining } = this;
    const { jobs } = this.project;
    const noise = remaining.reduce((a, b) => Math.max(a, b), 1) * (0.1 + random.next());
    const keys = remaining.map((length) => noise * random.next() - length);
    jobs.forEach(({ predecessors }, j) => {
      for (const { job } of predecessors) keys[j] = Math.max(keys[j], keys[job]);
    });
    return { order: orderBy(keys), mode: this.best?.mode ?? new Int32Array(jobs.length) };
  }

  /** Two-point crossover: the father orders this share of the jobs, in one stretch, and gives them their modes. */
  private child(mother: Outline, father: Outline, share: number): Outline {
    const count = mother.order.length;
    const length = share * count;
    const from = Math.max(0, Math.min(count - length, this.random.below(count) - length / 2));
    const order = new Int32Array(count);
    const mode = new Int32Array(count);
    const taken = new Uint8Array(count);
    for (let at = 0, fromMother = 0, fromFather = 0; at < count; at++) {
      while (taken[mother.order[fromMother]]) fromMother++;
      while (taken[father.order[fromFather]]) fromFather++;
      const isFathers = at >= from && at < from + length;
      const job = (order[at] = isFathers ? father.order[fromFather] : mother.order[fromMother]);
      mode[job] = (isFathers ? father : mother).mode[job];
      taken[job] = 1;
    }
    return { order, mode };
  }

  private select(): Member {
    const [a, b] = [this.random.pick(this.population), this.random.pick(this.population)];
    return isBetter(a.plan, b.plan) ? a : b;
  }

  /** A plan replaces a member that is nearly the same, or else the worst, if it is no worse than that one. */
  private admit(plan: Plan): void {
    const { population } = this;
    if (population.every((member) => isBetter(plan, member.plan))) this.barren = 0;
    const worst = population.reduce((worst, { plan }, i) => (isBetter(population[worst].plan, plan) ? i : worst), 0);
    const hasRoom = population.length < this.size;
    this.steps += 5 * population.length;
    if (!hasRoom && isBetter(population[worst].plan, plan)) return;
    const twin = population.findIndex((member) => isAlike(member.plan, plan));
    if (twin < 0 || !isBetter(population[twin].plan, plan))
      population[twin >= 0 ? twin : hasRoom ? population.length : worst] = memberOf(plan);
    this.steps += 40 * population.length;
  }
}

function isAlike(a: Plan, b: Plan): boolean {
  let allowed = a.start.length / 4;
  for (let j = 0; j < a.start.length; j++) if (a.start[j] !== b.start[j] && --allowed < 0) return false;
  return true;
}
