import type { Engine } from '../../../core/engine.js';
import { Trial } from '../../../core/trial.js';
import { type Lit, neg, type Var } from '../../../core/types.js';
import type { Arc, Links, Work } from '../jobs.js';
import { longestPaths } from '../paths.js';

/** How far to look for the jobs that precede a job through other variables, such as their ends. */
const PATH_STEPS = 2_000;
const PROBE_WORK = 5_000;

/** The lags between jobs, read off the precedence graph. Those into an optional job are what its presence implies. */
export function* linksOf(engine: Engine, jobs: readonly Work[]): Generator<void, Links[]> {
  const trial = new Trial(engine, PROBE_WORK);
  const jobAt = new Map<Var, number>();
  jobs.forEach(({ modes }, j) => {
    for (const { start } of modes) if (!engine.domains.isFixed(start)) jobAt.set(neg(start), j);
  });
  const links = jobs.map(() => ({ predecessors: [] as Arc[], successors: [] as Arc[] }));
  for (const [j, { modes, isOptional }] of jobs.entries()) {
    const { start, literals } = modes[0];
    const look = (): Map<Var, number> => longestPaths(engine.precedences, neg(start), PATH_STEPS, (x) => jobAt.has(x));
    const needsPresence = isOptional || modes.some((mode) => mode.start !== start);
    for (const [x, lag] of (needsPresence ? trial.under(literals, look) : look()) ?? []) {
      const job = jobAt.get(x);
      if (job === undefined || job === j) continue;
      links[j].predecessors.push({ job, lag });
      links[job].successors.push({ job: j, lag });
    }
    if (j % 64 === 63) yield;
  }
  return links;
}

/** The strongly connected components of the arcs and of shared presences, in an order in which arcs go forwards. */
export function bundlesOf(engine: Engine, jobs: readonly (Work & Links)[]): number[][] {
  const trial = new Trial(engine, PROBE_WORK);
  const { domains } = engine;
  const earlier = jobs.map(({ predecessors }) => predecessors.map(({ job }) => job));
  const later = jobs.map(({ successors }) => successors.map(({ job }) => job));
  const presenceOf = (j: number): Lit => jobs[j].modes[0].literals[0];
  const firstWith = new Map<Lit, number>();
  jobs.forEach(({ isOptional, successors }, j) => {
    if (!isOptional) return;
    const implies = (job: number): boolean => jobs[job].isOptional && domains.isTrue(presenceOf(job));
    const tied = (successors.length > 0 && trial.under([presenceOf(j)], () => later[j].filter(implies))) || [];
    for (const other of [...tied, firstWith.get(presenceOf(j)) ?? j]) {
      for (const lists of [earlier, later]) {
        lists[j].push(other);
        lists[other].push(j);
      }
    }
    firstWith.set(presenceOf(j), j);
  });

  // Kosaraju's two searches.
  const [seenForwards, seenBackwards] = [new Uint8Array(jobs.length), new Uint8Array(jobs.length)];
  const byFinish = [...jobs.keys()].reverse().flatMap((j) => reach(j, later, seenForwards));
  return byFinish
    .reverse()
    .map((j) => reach(j, earlier, seenBackwards))
    .filter((bundle) => bundle.length > 0);
}

export function chainsOf(jobs: readonly Links[]): Int32Array {
  const neighbours = jobs.map(({ predecessors, successors }) => [...predecessors, ...successors].map(({ job }) => job));
  const chainOf = new Int32Array(jobs.length);
  const seen = new Uint8Array(jobs.length);
  for (const first of jobs.keys()) for (const j of reach(first, neighbours, seen)) chainOf[j] = first;
  return chainOf;
}

/** The nodes that are reached from `source` and not yet seen, as a depth-first search finishes them. */
function reach(source: number, next: readonly (readonly number[])[], seen: Uint8Array): number[] {
  const finished: number[] = [];
  const stack = seen[source] ? [] : [{ node: source, at: 0 }];
  seen[source] = 1;
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const node = next[top.node].at(top.at++);
    if (node === undefined) finished.push((stack.pop() as typeof top).node);
    else if (!seen[node]) stack.push({ node, at: 0 });
    if (node !== undefined) seen[node] = 1;
  }
  return finished;
}
