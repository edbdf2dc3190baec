import type { Engine } from '../../../core/engine.js';
import { type Lit, not, positive, TRUE, type Var } from '../../../core/types.js';
import type { Job, Use } from '../jobs.js';

/** Two edges of the precedence graph, of which one is to hold if both presences do. */
export interface Choice {
  readonly forward: number;
  readonly backward: number;
  readonly presences: readonly [Lit, Lit];
}

/** Two jobs between which the model has precedences that hold only under a condition. */
export interface Pair {
  readonly first: number;
  readonly second: number;
  readonly edges: number[];
  /** Set if one literal puts either job before the other. */
  choice?: Choice;
  /** Whether that choice keeps them from overlapping. */
  keepsApart?: boolean;
}

/** Each job's pairs. */
export function* pairsOf(engine: Engine, jobs: readonly Job[]): Generator<void, Pair[][]> {
  const { domains, precedences } = engine;
  const { from, to, weight, condition, edgeCount } = precedences;
  const owner = ownersOf(engine, jobs);
  const clears = (edge: number): boolean => {
    const [earlier, later] = [jobs[owner[from[edge]]], jobs[owner[to[edge]]]];
    const isCleared = ({ task }: Use): boolean =>
      task.interval.start === from[edge] &&
      domains.max(task.duration) <= weight[edge] + domains.min(precedences.gap[edge]);
    return earlier.uses.every(isCleared) && later.modes.every(({ start }) => start === to[edge]);
  };
  const lists = jobs.map((): Pair[] => []);
  const pairs = new Map<number, Pair>();
  for (let edge = 0; edge < edgeCount; edge++) {
    if (edge % 8192 === 8191) yield;
    const [a, b] = [owner[from[edge]], owner[to[edge]]];
    if (a < 0 || b < 0 || a === b || domains.isTrue(condition[edge]) || domains.isFalse(condition[edge])) continue;
    const [first, second] = a < b ? [a, b] : [b, a];
    let pair = pairs.get(first * jobs.length + second);
    if (!pair) {
      pairs.set(
        first * jobs.length + second,
        (pair = { first, second, edges: [], choice: undefined, keepsApart: false }),
      );
      lists[a].push(pair);
      lists[b].push(pair);
    }
    const opposite = pair.edges.find((other) => condition[other] === not(condition[edge]) && owner[from[other]] === b);
    pair.edges.push(edge);
    if (opposite === undefined || pair.keepsApart) continue;
    pair.choice = { forward: edge, backward: opposite, presences: [TRUE, TRUE] };
    pair.keepsApart = clears(edge) && clears(opposite);
  }
  return lists;
}

/** For each variable, the job of which it is a start or an end, or -1. */
function ownersOf({ domains, precedences }: Engine, jobs: readonly Job[]): Int32Array {
  const owner = new Int32Array(domains.count).fill(-1);
  const claim = (x: Var, job: number): void => {
    if (owner[x] < 0 && x === positive(x) && !domains.isFixed(x)) owner[x] = job;
  };
  jobs.forEach(({ modes }, job) => modes.forEach(({ start }) => claim(start, job)));
  jobs.forEach(({ modes, uses }, job) => {
    for (const { task } of uses) if (task.end.lower === task.end.upper) claim(task.end.lower, job);
    // The modeller's own name for an end is tied to the start both ways.
    for (const { start } of modes)
      precedences.forEachSuccessor(start, (end) => {
        if (owner[end] < 0) precedences.forEachSuccessor(end, (back) => back === start && claim(end, job));
      });
  });
  return owner;
}
