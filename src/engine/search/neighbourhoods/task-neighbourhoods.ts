import { type Lit, type Var } from '../../core/types.js';
import type { Activity } from '../../propagators/scheduling/task.js';
import type { Assignment, Problem } from '../problem.js';
import type { Random } from '../random.js';
import type { Neighbourhood } from './neighbourhood.js';
import { assumePartialOrder } from './partial-order.js';

/** Chooses the starts of the tasks to free. */
type Selection = (solution: Assignment, count: number) => Var[];

/** Frees some tasks: at random, in windows of time, or on some resources. The others keep their times or their order. */
export function taskNeighbourhoods(problem: Problem, random: Random, keepsTimes: readonly boolean[]): Neighbourhood[] {
  const { engine, schedule } = problem;
  const startsOf = (activities: readonly Activity[]): Var[] =>
    [...new Set(activities.map(({ task }) => task.interval.start))].filter((x) => !engine.domains.isFixed(x));
  const activities = schedule.resources.flatMap((resource) => resource.activities);
  const starts = startsOf(activities);
  if (starts.length < 2) return [];

  /** An absent task has no time of its own, so it is given one within its window. */
  const byTime = (among: readonly Var[], solution: Assignment): Var[] => {
    const times = new Map<Var, number>();
    for (const { task } of activities) {
      const { start } = task.interval;
      if (isPresent(problem, task.presence, solution)) times.set(start, solution[start]);
      else if (!times.has(start))
        times.set(
          start,
          task.start.min(engine.domains) +
            random.below(task.start.max(engine.domains) - task.start.min(engine.domains) + 1),
        );
    }
    engine.steps += 30 * activities.length;
    return among.toSorted((a, b) => (times.get(a) as number) - (times.get(b) as number));
  };
  const stretch = (sorted: readonly Var[], count: number): Var[] => {
    // Stretches overhang both ends, or the first and last tasks would hardly ever be free.
    const from = random.below(sorted.length + 1) - count / 2;
    const first = Math.max(0, Math.min(Math.floor(from), sorted.length - count));
    return sorted.slice(first, first + count);
  };

  const selections: Record<string, Selection> = {
    'random tasks': (_, count) => random.shuffled(starts).slice(0, count),
    'a time window': (solution, count) => stretch(byTime(starts, solution), count),
  };
  if (schedule.resources.length > 2) {
    selections['some resources'] = (solution, count) => {
      const chosen = new Set<Var>();
      for (const resource of random.shuffled(schedule.resources)) {
        if (chosen.size >= 2 * count) break;
        for (const start of startsOf(
          resource.activities.filter(({ task }) => isPresent(problem, task.presence, solution)),
        ))
          chosen.add(start);
      }
      return stretch(byTime([...chosen], solution), count);
    };
  }
  return keepsTimes.flatMap((times) =>
    Object.entries(selections).map(([name, select]) => ({
      name,
      impose: (solution: Assignment, share: number) =>
        keepOthers(problem, new Set(select(solution, Math.max(2, Math.round(share * starts.length)))), solution, times),
    })),
  );
}

function isPresent({ engine, size }: Problem, presence: Lit, solution: Assignment): boolean {
  const { variable, bound } = engine.domains.literals;
  return variable[presence] < size && solution[variable[presence]] >= bound[presence];
}

function keepOthers(problem: Problem, free: ReadonlySet<Var>, solution: Assignment, keepsTimes: boolean): boolean {
  const { engine, schedule } = problem;
  const keep = (x: Var): boolean => engine.assumeValue(x, solution[x]);
  const keptTimes = new Set<Var>();
  for (const resource of schedule.resources) {
    const kept = resource.activities.filter(({ task }) => !free.has(task.interval.start));
    const present = kept.filter(({ task }) => isPresent(problem, task.presence, solution));
    if (!kept.every(({ task }) => keep(engine.domains.literals.variable[task.presence]))) return false;
    if (
      !present.every(
        ({ task, height }) => keep(height) && keep(task.duration) && (!keepsTimes || keep(task.interval.start)),
      )
    )
      return false;
    if (!keepsTimes && !assumePartialOrder(engine, resource, present, solution)) return false;
    if (!keepsTimes && resource.isMachine)
      for (const { task } of present) keptTimes.add(task.start.lower).add(task.end.lower);
  }
  // The chains imply these order literals, but only search would find that out.
  for (const [order, { x, delay, y, given }] of schedule.orders.meanings) {
    if (!keptTimes.has(x) || !keptTimes.has(y)) continue;
    const holds =
      solution[x] + delay <= solution[y] && given.every((presence) => isPresent(problem, presence, solution));
    if (!engine.assumeValue(order, Number(holds))) return false;
  }
  engine.steps += 5 * schedule.orders.meanings.size;
  return true;
}
