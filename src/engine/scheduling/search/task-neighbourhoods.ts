import type { Lit, Var } from '../../core/types.js';
import type { Resource, ScheduledProblem } from '../model/schedule.js';
import type { Activity } from '../model/task.js';
import type { Assignment } from '../../search/problem.js';
import type { Random } from '../../search/random.js';
import type { Neighbourhood, Regions } from '../../search/neighbourhoods/neighbourhood.js';
import { assumePartialOrder } from './partial-order.js';

/** Chooses the tasks to free, by their starts. */
type Selection = (solution: Assignment, count: number) => Var[];

/** Frees some tasks: at random, in a window of time, or on some resources. The others keep their times or their order. */
export class TaskNeighbourhoods implements Regions {
  readonly hasRegions: boolean;
  /** The resources, with the activities of the current region alone. */
  private resources: readonly Resource[];
  private starts: readonly Var[];
  private regionsEntered = 0;

  constructor(
    private readonly problem: ScheduledProblem,
    private readonly random: Random,
    private readonly minimisesMakespan: boolean,
    private readonly regionSize: number,
  ) {
    this.resources = problem.schedule.resources;
    this.starts = this.startsOn(this.resources);
    // A makespan can only improve if everything after a change moves up, so it needs the whole schedule.
    this.hasRegions = this.starts.length > regionSize && !minimisesMakespan;
  }

  all(): Neighbourhood[] {
    if (this.starts.length < 2) return [];
    const selections = new Map<string, Selection>([
      ['a time window', (solution, count) => this.stretch(this.byTime(this.resources, solution), count)],
      ['random tasks', (_, count) => this.random.shuffled(this.starts).slice(0, count)],
    ]);
    if (this.resources.length > 2)
      selections.set('some resources', (solution, count) => this.onSomeResources(solution, count));
    return (this.minimisesMakespan ? [false] : [false, true]).flatMap((keepsTimes) =>
      [...selections].map(([name, select]): Neighbourhood => ({
        name,
        size: this.hasRegions ? this.regionSize : this.starts.length,
        impose: (solution, share) => {
          const free = new Set(select(solution, Math.max(2, Math.round(share * this.starts.length))));
          return this.keepOthers(free, solution, keepsTimes);
        },
      })),
    );
  }

  /** Regions follow each other in time, and each round of them has its borders elsewhere. */
  enterNext(solution: Assignment): void {
    const { resources } = this.problem.schedule;
    const sorted = this.byTime(resources, solution);
    const from = (this.regionsEntered++ * this.regionSize) % sorted.length;
    const region = new Set([...sorted, ...sorted].slice(from, from + this.regionSize));
    this.resources = resources;
    this.keepOthers(region, solution, true);
    this.resources = resources.map((resource) => ({
      ...resource,
      activities: resource.activities.filter(({ task }) => region.has(task.interval.start)),
    }));
    this.starts = [...region];
  }

  private startsOn(resources: readonly Resource[]): Var[] {
    const starts = new Set(resources.flatMap(({ activities }) => activities.map(({ task }) => task.interval.start)));
    return [...starts].filter((x) => !this.problem.engine.domains.isFixed(x));
  }

  /** An absent task has no time of its own, so it is given one within its window. */
  private byTime(resources: readonly Resource[], solution: Assignment): Var[] {
    const { engine } = this.problem;
    const times = new Map<Var, number>();
    for (const { activities } of resources) {
      for (const { task } of activities) {
        const { start } = task.interval;
        const est = task.start.min(engine.domains);
        if (this.holds(task.presence, solution)) times.set(start, solution[start]);
        else if (!times.has(start)) times.set(start, est + this.random.next() * (task.start.max(engine.domains) - est));
      }
      engine.steps += 60 * activities.length;
    }
    return [...times].sort((a, b) => a[1] - b[1]).map(([start]) => start);
  }

  /** Stretches overhang both ends, or the first and last tasks would hardly ever be free. */
  private stretch(sorted: readonly Var[], count: number): Var[] {
    const from = Math.floor(this.random.below(sorted.length + 1) - count / 2);
    const first = Math.max(0, Math.min(from, sorted.length - count));
    return sorted.slice(first, first + count);
  }

  private onSomeResources(solution: Assignment, count: number): Var[] {
    const chosen: Resource[] = [];
    let size = 0;
    for (const resource of this.random.shuffled(this.resources)) {
      const activities = resource.activities.filter(({ task }) => this.holds(task.presence, solution));
      chosen.push({ ...resource, activities });
      if ((size += activities.length) >= 2 * count) break;
    }
    return this.stretch(this.byTime(chosen, solution), count);
  }

  private holds(literal: Lit, solution: Assignment): boolean {
    return this.problem.engine.domains.literals.holdsFor(literal, solution);
  }

  private keepOthers(free: ReadonlySet<Var>, solution: Assignment, keepsTimes: boolean): boolean {
    const { engine } = this.problem;
    const keep = (x: Var): boolean => engine.assumeValue(x, solution[x]);
    const keepShape = ({ task, height }: Activity): boolean =>
      keep(height) && keep(task.duration) && (!keepsTimes || keep(task.interval.start));
    const sequenced = new Set<Var>();
    for (const resource of this.resources) {
      const kept = resource.activities.filter(({ task }) => !free.has(task.interval.start));
      const present = kept.filter(({ task }) => this.holds(task.presence, solution));
      engine.steps += 20 * kept.length;
      if (
        !kept.every(({ task }) => keep(engine.domains.literals.variable[task.presence])) ||
        !(keepsTimes ? kept : present).every(keepShape)
      )
        return false;
      if (keepsTimes) continue;
      if (!assumePartialOrder(engine, resource, present, solution)) return false;
      if (resource.isMachine) for (const { task } of present) sequenced.add(task.start.lower).add(task.end.lower);
    }
    return sequenced.size === 0 || this.keepOrders(sequenced, solution);
  }

  /** The chains imply these order literals, but only search would find that out. */
  private keepOrders(times: ReadonlySet<Var>, solution: Assignment): boolean {
    const { engine } = this.problem;
    engine.steps += 10 * engine.meanings.size;
    for (const [order, { x, delay, y, given }] of engine.meanings) {
      if (!times.has(x) || !times.has(y)) continue;
      const holds = solution[x] + delay <= solution[y] && given.every((presence) => this.holds(presence, solution));
      if (!engine.assumeValue(order, Number(holds))) return false;
    }
    return true;
  }
}
