import { uniqueBy } from '../collections.js';
import { hasSolution, instanceKey, isError, type Machine } from '../result.js';
import type { Standings } from './standings.js';

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}

function describeMachine({ cpu, cores, memoryBytes, os }: Machine): string {
  return `${cpu}, ${count(cores, 'core')}, ${Math.round(memoryBytes / 2 ** 30)} GiB, ${os}`;
}

/** What was run, on what, and how far it can be believed: a heading and a text for each. */
export function overview({ entrants, heats, entries, superseded }: Standings): [string, string][] {
  const results = entries.map(({ result }) => result);
  const distinct = (texts: (string | undefined)[]): string => [...new Set(texts.filter(Boolean))].join('; ');
  const days = results.flatMap(({ started }) => started?.slice(0, 10) ?? []).sort();
  const solutions = results.filter(hasSolution);
  const verified = solutions.filter(({ verification }) => verification?.outcome === 'verified');
  const errors = results.filter(isError);
  const contradictions = entries.filter(({ contradiction }) => contradiction);

  let runs = `${results.length} on ${count(uniqueBy(heats, instanceKey).length, 'instance')}`;
  if (days.length > 0) runs += `, ${[...new Set([days[0], days.at(-1)])].join(' to ')}`;
  if (errors.length > 0) runs += `; ${errors.length} ended in an error`;
  if (superseded > 0) runs += `; ${count(superseded, 'earlier result')} of the same runs left out`;
  const lines: [string, string][] = [
    ...entrants.map(({ label, solver, timeLimit, threads, freeSearch }): [string, string] => [
      label,
      `${solver.id} ${solver.version}, ${timeLimit} s, ${count(threads, 'thread')}${freeSearch ? ', free search' : ''}`,
    ]),
    ['Runs', runs],
    ['MiniZinc', distinct(results.map(({ minizinc }) => minizinc))],
    ['Machine', distinct(results.map(({ machine }) => machine && describeMachine(machine)))],
    [
      'Checks',
      `${verified.length} of ${count(solutions.length, 'solution')} verified, ${count(contradictions.length, 'contradiction')}`,
    ],
  ];
  return lines.filter(([, text]) => text);
}
