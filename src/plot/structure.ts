// What a model's scheduling constraints say there is to draw, whatever the solution.
import { type Argument, type Model, type Scalar, Variable } from '../flatzinc/model.js';
import { Node } from '../globals/scheduling/postfix.js';
import type { Name, Names } from './names.js';

export interface Interval {
  readonly present: Scalar;
  readonly start: Scalar;
  readonly duration: Scalar;
}

export interface Task extends Interval {
  readonly name: Name | undefined;
}

export interface Machine {
  readonly title: string;
  readonly tasks: readonly Task[];
}

/** An open side has no bound. With no window, it holds wherever the function has an activity. */
export interface Limit {
  readonly lo?: Scalar;
  readonly hi?: Scalar;
  readonly window?: Interval;
}

export interface Profile {
  title: string | undefined;
  /** The function's tree. With none, it is a plain resource, a sum of pulses. */
  readonly nodes?: readonly number[];
  readonly intervals: readonly Interval[];
  readonly heights: readonly Scalar[];
  /** Only the intervals that were given this machine count. */
  readonly on?: { readonly machine: number; readonly choices: readonly Scalar[] };
  readonly limits: Limit[];
}

export interface Structure {
  readonly tasks: readonly Task[];
  readonly machines: readonly Machine[];
  readonly functions: readonly Profile[];
}

export function structureOf({ constraints, titles }: Model, names: Names): Structure {
  const survey = new Survey(names);
  for (const constraint of constraints)
    READERS.get(constraint.name)?.(survey, constraint.args as never, titles.get(constraint));
  return survey.structure();
}

type List = readonly Scalar[];
type Intervals = [present: List | true, start: List, duration: List];
type Encoded = [nodes: number[], ...Intervals, heights: List];
type Title = string | undefined;

const intervalsOf = (...[present, starts, duration]: Intervals): Interval[] =>
  starts.map((start, i) => ({ present: present === true || present[i], start, duration: duration[i] }));

const keyOf = (argument: Argument): string =>
  [argument]
    .flat()
    .map((scalar) => (scalar instanceof Variable ? `x${scalar.index}` : scalar))
    .join();

class Survey {
  /** By presence and start, then by duration. */
  private readonly tasks = new Map<string, Map<Scalar, Task>>();
  private readonly machines: Machine[] = [];
  private readonly functions = new Map<string, Profile>();

  constructor(private readonly names: Names) {}

  /** Several constraints on one function make one curve. */
  addFunction(f: Encoded, limit: Limit, title: Title): void {
    const [nodes, present, start, duration, heights] = f;
    const key = f.map(keyOf).join(';');
    const known = this.functions.get(key);
    if (known) {
      known.limits.push(limit);
      known.title ??= title;
      return;
    }
    const intervals = intervalsOf(present, start, duration);
    const leaves = nodes.filter((node) => node <= Node.Step);
    this.addTasks(intervals.filter((_, i) => leaves[i] !== Node.Step));
    this.functions.set(key, { title, nodes, intervals, heights, limits: [limit] });
  }

  addResource(profile: Profile): void {
    this.addTasks(profile.intervals);
    this.functions.set(String(this.functions.size), profile);
  }

  addMachine(intervals: Interval[], title = `machine ${this.machines.length + 1}`): void {
    this.machines.push({ title, tasks: this.addTasks(intervals) });
  }

  addTasks(intervals: readonly Interval[], otherwise?: Name): Task[] {
    const names = this.names.of(intervals.map(({ start }) => start));
    return intervals.map((interval, i) => {
      const { present, start, duration } = interval;
      const name = names[i] ?? otherwise;
      // Two tasks can be fixed to one time, and only their names tell them apart.
      const key = keyOf([present, start]) + (start instanceof Variable ? '' : JSON.stringify(name));
      const byDuration = this.tasks.get(key) ?? new Map<Scalar, Task>();
      const known = byDuration.get(duration);
      const task = known ? Object.assign(known, { name: known.name ?? name }) : { ...interval, name };
      this.tasks.set(key, byDuration.set(duration, task));
      return task;
    });
  }

  /** The chosen option stands for the whole. */
  addAlternative(whole: Scalar, options: Interval[]): void {
    this.addTasks(options, this.names.of([whole])[0]);
  }

  structure(): Structure {
    // A step at a task's start comes with no duration, and is not a second task.
    for (const byDuration of this.tasks.values()) if (byDuration.size > 1) byDuration.delete(0);
    const tasks = [...this.tasks.values()].flatMap((byDuration) => [...byDuration.values()]);
    return { tasks, machines: this.machines, functions: [...this.functions.values()] };
  }
}

type Reader<Args> = (survey: Survey, args: Args, title: Title) => void;

const functionWith =
  (limitOf: (...rest: Scalar[]) => Limit): Reader<[...Encoded, ...Scalar[]]> =>
  (survey, [nodes, present, start, duration, heights, ...rest], title) =>
    survey.addFunction([nodes, present, start, duration, heights], limitOf(...rest), title);

const resource: Reader<[...Intervals, List, Scalar]> = (survey, [present, start, duration, heights, hi], title) =>
  survey.addResource({ title, intervals: intervalsOf(present, start, duration), heights, limits: [{ hi }] });

const resources: Reader<[...Intervals, List, List, List, boolean, number]> = (survey, args, title = 'machine') => {
  const [present, start, duration, heights, choices, bounds, isUpper, first] = args;
  const intervals = intervalsOf(present, start, duration);
  bounds.forEach((bound, k) => {
    const [on, limit] = [{ machine: first + k, choices }, isUpper ? { hi: bound } : { lo: bound }];
    survey.addResource({ title: `${title} ${on.machine}`, intervals, heights, on, limits: [limit] });
  });
};

const machine: Reader<Intervals> = (survey, args, title) => survey.addMachine(intervalsOf(...args), title);

const alternative: Reader<[Scalar, Scalar, Scalar, ...Intervals]> = (survey, [, start, , ...options]) =>
  survey.addAlternative(start, intervalsOf(...options));

const span: Reader<[Scalar, Scalar, Scalar, ...Intervals]> = (survey, [present, start, duration, ...parts]) =>
  survey.addTasks([{ present, start, duration }, ...intervalsOf(...parts)]);

const allPresent =
  <Args extends unknown[]>(reader: Reader<[true, ...Args]>): Reader<Args> =>
  (survey, args, title) =>
    reader(survey, [true, ...args], title);

const READERS = new Map<string, Reader<never>>(
  Object.entries({
    tscumul_always_in: functionWith((lo, hi) => ({ lo, hi })),
    tscumul_at_most: functionWith((hi) => ({ hi })),
    tscumul_at_least: functionWith((lo) => ({ lo })),
    tscumul_always_in_during: functionWith((present, start, duration, lo, hi) => ({
      lo,
      hi,
      window: { present, start, duration },
    })),
    fzn_cumulative: allPresent<[List, List, List, Scalar]>(resource),
    tscumul_cumulative_opt: resource,
    tscumul_cumulatives: resources,
    fzn_disjunctive: allPresent<[List, List]>(machine),
    fzn_disjunctive_strict: allPresent<[List, List]>(machine),
    tscumul_disjunctive_opt: machine,
    tscumul_disjunctive_strict_opt: machine,
    tscumul_alternative: alternative,
    tscumul_span: span,
  }),
);
