import { groupBy, mean, sum, uniqueBy } from '../collections.js';
import { type Entrant, entrantKey, heatKey, instanceKey, isClosed, isError, type Result, runKey } from '../result.js';
import { type Contradiction, findContradictions } from './contradictions.js';
import { bestObjective, gap, isAnswered, points, primalGap, primalIntegral, type Scoring } from './measures.js';

/** A result, judged. */
export interface Entry {
  result: Result;
  /** What is scored: the result itself, or no answer if it is wrong. */
  counted: Result;
  contradiction?: Contradiction;
  /** Both are measured against the best objective known, and are missing where there is none. */
  primalGap?: number;
  primalIntegral?: number;
}

/** The runs on one instance with one seed. */
export interface Heat {
  problem: string;
  instance: string;
  seed?: number;
  /** By entrant, with a hole for each that has not run it. */
  entries: (Entry | undefined)[];
}

export interface Standings {
  entrants: (Entrant & { label: string })[];
  heats: Heat[];
  entries: Entry[];
  /** How many results were dropped for a later one of the same run. */
  superseded: number;
  scoring: Scoring;
}

function judgeInstance(results: Result[]): Entry[] {
  // A suite may have been corrected between runs.
  const { known } = results.findLast((result) => result.known) ?? {};
  const runs = results.map((result) => ({ ...result, known }));
  const contradictions = findContradictions(runs);
  const entries = runs.map((result): Entry => {
    const contradiction = contradictions.get(result);
    const voided: Result = { ...result, status: 'unknown', objective: undefined, trace: [] };
    return { result, contradiction, counted: contradiction?.wrong ? voided : result };
  });
  const reference = bestObjective(entries.map(({ counted }) => counted));
  if (reference === undefined) return entries;
  return entries.map((entry) => ({
    ...entry,
    primalGap: primalGap(entry.counted.objective, reference),
    primalIntegral: primalIntegral(entry.counted, reference),
  }));
}

/** The solver's name, and whatever else tells the entrants apart. */
function labelOf(entrant: Entrant, all: Entrant[]): string {
  const namesakes = all.filter(({ solver }) => solver.name === entrant.solver.name);
  const ifVaries = (among: Entrant[], describe: (other: Entrant) => string): string =>
    among.some((other) => describe(other) !== describe(entrant)) ? describe(entrant) : '';
  return [
    ifVaries(namesakes, ({ solver }) => solver.id) || entrant.solver.name,
    ifVaries(namesakes, ({ solver }) => solver.version),
    ifVaries(all, ({ freeSearch }) => (freeSearch ? '-f' : '')),
    ifVaries(all, ({ threads }) => `-p ${threads}`),
    ifVaries(all, ({ timeLimit }) => `${timeLimit} s`),
  ]
    .filter(Boolean)
    .join(' ');
}

export function judge(results: Result[], scoring: Scoring = {}): Standings {
  const latest = groupBy(results, runKey).map((repeats) => repeats[repeats.length - 1]);
  const entrants = uniqueBy(latest, entrantKey);
  const keys = entrants.map(entrantKey);
  const entries = groupBy(latest, instanceKey).flatMap(judgeInstance);
  const heats = groupBy(entries, ({ result }) => heatKey(result)).map((group): Heat => {
    const { problem, instance, seed } = group[0].result;
    const byEntrant = keys.map((key) => group.find(({ result }) => entrantKey(result) === key));
    return { problem, instance, seed, entries: byEntrant };
  });
  // Sorted, so that the report does not depend on how the runs were sharded.
  const { compare } = new Intl.Collator('en', { numeric: true });
  heats.sort(
    (a, b) => compare(a.problem, b.problem) || compare(a.instance, b.instance) || (a.seed ?? 0) - (b.seed ?? 0),
  );
  return {
    entrants: entrants.map((entrant) => ({ ...entrant, label: labelOf(entrant, entrants) })),
    heats,
    entries,
    superseded: results.length - latest.length,
    scoring,
  };
}

/** Entrant `a`'s part of the points given out between it and `b`, on the heats that both ran. */
export function share(heats: Heat[], a: number, b: number, scoring?: Scoring): number | undefined {
  const pairs = heats.flatMap(({ entries: { [a]: mine, [b]: theirs } }) =>
    mine && theirs ? [[mine.counted, theirs.counted]] : [],
  );
  const won = sum(pairs.map(([mine, theirs]) => points(mine, theirs, scoring)));
  const lost = sum(pairs.map(([mine, theirs]) => points(theirs, mine, scoring)));
  return won + lost > 0 ? won / (won + lost) : undefined;
}

export interface Summary {
  runs: number;
  closed: number;
  unanswered: number;
  errors: number;
  meanGap?: number;
  meanIntegral?: number;
}

export function summarize(heats: Heat[], entrant: number): Summary {
  const entries = heats.flatMap((heat) => heat.entries[entrant] ?? []);
  const results = entries.map(({ counted }) => counted);
  // By the run itself: a wrong answer that a crash followed is not an error.
  const errors = entries.filter(({ result }) => isError(result)).length;
  return {
    runs: results.length,
    closed: results.filter(isClosed).length,
    unanswered: results.filter((result) => !isAnswered(result)).length - errors,
    errors,
    meanGap: mean(results.map(gap)),
    meanIntegral: mean(entries.map((entry) => entry.primalIntegral)),
  };
}
