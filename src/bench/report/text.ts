import { overview } from './overview.js';
import type { Standings } from './standings.js';
import { asCell, contradictionTables, instanceTable, scoreTable, type Table, troubleTables } from './tables.js';

function align(rows: string[][], textColumns: number): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((width, row) => Math.max(width, row[column].length), 0));
  const pad = (text: string, column: number): string =>
    column < textColumns ? text.padEnd(widths[column]) : text.padStart(widths[column]);
  return rows.map((row) => row.map(pad).join('  ').trimEnd());
}

function tableText({ title, note, headings, textColumns, groups }: Table): string {
  const rows = groups.flat().map((row) => row.map((cell) => asCell(cell).text));
  return [title.toUpperCase(), note, '', ...align([headings, ...rows], textColumns)].join('\n');
}

/** The report for a terminal. What matters most comes last, where it stays in view. */
export function textReport(standings: Standings, withInstances: boolean): string {
  const tables = [
    ...(withInstances ? [instanceTable(standings)] : []),
    ...troubleTables(standings),
    scoreTable(standings),
    ...contradictionTables(standings),
  ];
  return `${[align(overview(standings), 2).join('\n'), ...tables.map(tableText)].join('\n\n')}\n`;
}
