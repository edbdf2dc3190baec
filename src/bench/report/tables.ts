import { groupBy, sum } from '../collections.js';
import { describeAnswer, entrantKey, isClosed, isComplete, isError, type Result } from '../result.js';
import { points, type Scoring } from './measures.js';
import { type Entry, type Heat, share, type Standings, summarize } from './standings.js';

export interface Cell {
  text: string;
  tone?: 'ahead' | 'behind' | 'wrong';
}

/** What the terminal and the page both show. */
export interface Table {
  title: string;
  note: string;
  headings: string[];
  /** How many columns, from the left, hold text. The others hold figures. */
  textColumns: number;
  /** Rows that belong together. */
  groups: (Cell | string)[][][];
}

export function asCell(cell: Cell | string): Cell {
  return typeof cell === 'string' ? { text: cell } : cell;
}

/** A part of the points, toned by which side of a draw it shows. */
function scoreCell(score: number, draw: number, digits: number): Cell {
  const text = score.toFixed(digits);
  return Number(text) === draw ? { text } : { text, tone: score > draw ? 'ahead' : 'behind' };
}

function errorCell(count: number): Cell {
  return { text: String(count), tone: count > 0 ? 'wrong' : undefined };
}

/** Names a group of rows once. */
function titled(title: string, rows: (Cell | string)[][]): (Cell | string)[][] {
  return rows.map((row, at) => [at === 0 ? title : '', ...row]);
}

export function scoreTable({ entrants, heats, entries, scoring }: Standings): Table {
  const hasErrors = entries.some(({ result }) => isError(result));
  const times = scoring.wholeSeconds ? 'times in whole seconds as in the Challenge' : 'exact times';
  const rivals = entrants.length > 1 ? entrants : [];
  const rowsOf = (some: Heat[]): (Cell | string)[][] =>
    entrants.flatMap(({ label }, entrant) => {
      const { runs, closed, unanswered, errors, meanGap, meanIntegral } = summarize(some, entrant);
      if (runs === 0) return [];
      const shares = rivals.map((_, rival) => {
        if (rival === entrant) return '';
        const part = share(some, entrant, rival, scoring);
        return part === undefined ? '-' : scoreCell(part, 0.5, 3);
      });
      const gap = meanGap === undefined ? '-' : `${(100 * meanGap).toFixed(1)}%`;
      const counts = [...[runs, closed, unanswered].map(String), ...(hasErrors ? [errorCell(errors)] : [])];
      return [[label, ...counts, gap, meanIntegral?.toFixed(2) ?? '-', ...shares]];
    });
  const families = groupBy(heats, ({ problem }) => problem);
  const groups = families.map((family) => titled(family[0].problem, rowsOf(family)));
  return {
    title: 'Scores',
    note:
      "Gap: mean, to the suite's best. Integral: mean primal integral in seconds; less is better." +
      (rivals.length > 0 ? `\nvs: share of the points against that solver, by ${times}; 0.5 is a draw.` : ''),
    headings: [
      'problem',
      'solver',
      'runs',
      'closed',
      'no answer',
      ...(hasErrors ? ['error'] : []),
      'gap',
      'integral',
      ...rivals.map(({ label }) => `vs ${label}`),
    ],
    textColumns: 2,
    groups: families.length > 1 ? [titled('all', rowsOf(heats)), ...groups] : groups,
  };
}

function answerCell({ result, contradiction }: Entry): Cell {
  const text = describeAnswer(result);
  if (isError(result)) return { text, tone: 'wrong' };
  const fault = contradiction ? (contradiction.wrong ? 'wrong' : 'disputed') : result.failure?.kind;
  if (fault) return { text: `${text} (${fault})`, tone: 'wrong' };
  return { text: isComplete(result) && !isClosed(result) ? `${text} (late)` : text };
}

function entryCells(entry: Entry | undefined, heat: Heat, scoring: Scoring): (Cell | string)[] {
  if (!entry) return ['-', '', ''];
  const { result, counted } = entry;
  const rivals = heat.entries.flatMap((rival) => (rival && rival !== entry ? [rival.counted] : []));
  const won = sum(rivals.map((rival) => points(counted, rival, scoring)));
  const given = Math.round(won + sum(rivals.map((rival) => points(rival, counted, scoring))));
  return [answerCell(entry), result.seconds.toFixed(2), given > 0 ? scoreCell(won, given / 2, 2) : '-'];
}

function nameOf({ instance, seed }: Heat): string {
  return seed === undefined ? instance : `${instance}, seed ${seed}`;
}

export function instanceTable({ entrants, heats, scoring }: Standings): Table {
  const rowOf = (heat: Heat): (Cell | string)[] => {
    const known = heat.entries.find((entry) => entry)?.result.known;
    const best = known?.status === 'infeasible' ? known.status : String(known?.best ?? '-');
    return [nameOf(heat), best, ...heat.entries.flatMap((entry) => entryCells(entry, heat, scoring))];
  };
  return {
    title: 'Instances',
    note: "Each solver's answer, its seconds, and its points against all the others.",
    headings: ['problem', 'instance', 'best', ...entrants.flatMap(({ label }) => [label, 's', 'points'])],
    textColumns: 2,
    groups: groupBy(heats, ({ problem }) => problem).map((family) => titled(family[0].problem, family.map(rowOf))),
  };
}

interface Finding {
  instance: string;
  solver: string;
  text: string;
}

function findings({ entrants, heats }: Standings, describe: (entry: Entry) => string | undefined): Finding[] {
  return heats.flatMap((heat) =>
    heat.entries.flatMap((entry, entrant) => {
      const text = entry && describe(entry);
      return text ? [{ instance: nameOf(heat), solver: entrants[entrant].label, text }] : [];
    }),
  );
}

/** A solver that is set up badly fails in the same way everywhere, and one line says so best. */
function foldRepeats(all: Finding[]): Finding[] {
  return groupBy(all, ({ solver, text }) => `${solver} ${text}`).map(([first, ...more]) =>
    more.length > 0 ? { ...first, instance: `${first.instance} and ${more.length} more` } : first,
  );
}

function tableIfAny(title: string, note: string, all: Finding[]): Table[] {
  const headings = ['instance', 'solver', 'what happened'];
  const rows = all.map(({ instance, solver, text }) => [instance, solver, text]);
  return rows.length > 0 ? [{ title, note, headings, textColumns: headings.length, groups: [rows] }] : [];
}

/** One table if any answer is contradicted, and none otherwise. */
export function contradictionTables(standings: Standings): Table[] {
  const labelOf = (result: Result): string | undefined =>
    standings.entrants.find((entrant) => entrantKey(entrant) === entrantKey(result))?.label;
  const contradictions = findings(standings, ({ result, contradiction }) => {
    if (!contradiction) return undefined;
    const { cause, rival } = contradiction;
    return `answered ${describeAnswer(result)}, but ${rival ? `${labelOf(rival)} answered ${cause}` : cause}`;
  });
  return tableIfAny('Contradictions', 'An answer shown to be wrong is scored as no answer.', contradictions);
}

/** Tables of the failed runs and of the unverified solutions, where there are any. */
export function troubleTables(standings: Standings): Table[] {
  const failures = findings(standings, ({ result: { failure } }) => failure && `${failure.kind}: ${failure.message}`);
  const unverified = findings(standings, ({ result: { verification } }) =>
    verification?.outcome === 'unverified' ? verification.detail : undefined,
  );
  return [
    ...tableIfAny('Failures', 'A solution given before the failure still counts.', foldRepeats(failures)),
    ...tableIfAny('Unverified solutions', 'They are scored as if they were right.', foldRepeats(unverified)),
  ];
}
