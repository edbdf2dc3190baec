import type { Random } from '../random.js';
import type { Improver } from './improver.js';
import { orderBy, remainingWork } from './priorities.js';
import { isBetter, type Plan, type Project, reversed } from './project.js';
import { SerialScheduler } from './serial-scheduler.js';

const FIRST_POPULATION = 24;
const LAST_POPULATION = 400;
/** A population that has had this many children per member without a better plan gives way to a larger one. */
const PATIENCE = 25;

interface Member {
  readonly plan: Plan;
  /** The jobs by start. */
  readonly order: Int32Array;
}

/**
 * A genetic algorithm on job orders (Hartmann, 1998), in which every plan is pushed to the right and then to the left
 * again (double justification; Valls, Ballestín and Quintanilla, 2005).
 */
export class Evolution implements Improver {
  readonly name = 'evolution';
  best: Plan | undefined;
  private readonly forward: SerialScheduler;
  private readonly backward: SerialScheduler;
  private readonly remaining: Float64Array;
  private population: Member[] = [];
  private size = FIRST_POPULATION;
  private barren = 0;
  private steps = 0;

  constructor(
    private readonly project: Project,
    private readonly random: Random,
  ) {
    this.forward = new SerialScheduler(project);
    this.backward = new SerialScheduler(reversed(project));
    this.remaining = remainingWork(project);
  }

  get work(): number {
    return this.forward.work + this.backward.work + this.steps;
  }

  adopt(plan: Plan): void {
    this.admit(plan);
  }

  *advance(): Generator<void, void> {
    if (this.barren++ > PATIENCE * this.size) {
      this.size = Math.min(LAST_POPULATION, 2 * this.size);
      this.population = [];
    }
    const isSeeding = this.population.length < this.size && (this.population.length === 0 || this.barren % 4 !== 0);
    const plan = yield* this.forward.plan(isSeeding ? this.randomOrder() : this.child());
    if (plan) this.admit(yield* this.justified(plan));
    this.steps += 150 * this.project.jobs.length;
  }

  private *justified(plan: Plan): Generator<void, Plan> {
    const late = yield* this.backward.plan(this.byEndDescending(plan));
    const early = late && (yield* this.forward.plan(this.byEndDescending(late)));
    return early && !isBetter(plan, early) ? early : plan;
  }

  private byEndDescending({ start, mode }: Plan): Int32Array {
    const { jobs } = this.project;
    return orderBy(start.map((time, j) => -time - jobs[j].modes[mode[j]].duration));
  }

  private randomOrder(): Int32Array {
    const longest = this.remaining.reduce((a, b) => Math.max(a, b), 1);
    const noise = longest * (0.1 + this.random.next());
    return orderBy(this.remaining.map((length) => noise * this.random.next() - length));
  }

  /** Two-point crossover, and then a few jobs moved. */
  private child(): Int32Array {
    const { random } = this;
    const [mother, father] = [this.select().order, this.select().order];
    const count = mother.length;
    const from = random.below(count);
    const to = from + Math.ceil(count * (0.2 + 0.5 * random.next()));
    const child = new Int32Array(count);
    const taken = new Uint8Array(count);
    for (let at = 0, fromMother = 0, fromFather = 0; at < count; at++) {
      while (taken[mother[fromMother]]) fromMother++;
      while (taken[father[fromFather]]) fromFather++;
      child[at] = at >= from - (to - from) / 2 && at < (from + to) / 2 ? father[fromFather] : mother[fromMother];
      taken[child[at]] = 1;
    }
    for (let moves = 1 + random.below(3); moves > 0; moves--) {
      const source = random.below(count);
      const target = Math.max(0, Math.min(count - 1, source + random.below(41) - 20));
      const job = child[source];
      if (source < target) child.copyWithin(source, source + 1, target + 1);
      else child.copyWithin(target + 1, target, source);
      child[target] = job;
    }
    return child;
  }

  private select(): Member {
    const [a, b] = [this.random.pick(this.population), this.random.pick(this.population)];
    return isBetter(a.plan, b.plan) ? a : b;
  }

  /** A plan replaces a member that is nearly the same, or else the worst, if it is no worse than that one. */
  private admit(plan: Plan): void {
    const { population } = this;
    if (!this.best || isBetter(plan, this.best)) this.best = plan;
    if (population.every((member) => isBetter(plan, member.plan))) this.barren = 0;
    let rival = population.findIndex((member) => isAlike(member.plan, plan));
    if (rival < 0 && population.length < this.size) rival = population.length;
    if (rival < 0)
      rival = population.reduce((worst, { plan }, i) => (isBetter(population[worst].plan, plan) ? i : worst), 0);
    if (rival === population.length || !isBetter(population[rival].plan, plan))
      population[rival] = { plan, order: orderBy(plan.start) };
    this.steps += 40 * population.length;
  }
}

function isAlike(a: Plan, b: Plan): boolean {
  let allowed = a.start.length / 4;
  for (let j = 0; j < a.start.length; j++) if (a.start[j] !== b.start[j] && --allowed < 0) return false;
  return true;
}
