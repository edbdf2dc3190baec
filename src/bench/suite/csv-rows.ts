import { CsvError, type Info, parse } from 'csv-parse/sync';
import { decodeText } from '../../flatzinc/decode.js';
import { InputError } from '../../flatzinc/input-error.js';
import { readSource } from '../../flatzinc/source.js';

export interface CsvRow {
  file: string;
  line: number;
  delimiter: string;
  /** By column name. Every column of the header is here, if only with an empty text. */
  cells: Map<string, string>;
}

function columnName(heading: string): string {
  return heading
    .trim()
    .toLowerCase()
    .replace(/[\s-]+/g, '_');
}

/** The header is the first line that names the required columns; a title or a `sep=` line may come before it. */
function findHeader(lines: string[], required: string[]): { line: number; delimiter: string } | undefined {
  for (const [at, text] of lines.entries()) {
    for (const delimiter of [',', ';', '\t', '|']) {
      const columns = text.split(delimiter).map((heading) => columnName(heading.replaceAll('"', '')));
      if (required.every((name) => columns.includes(name))) return { line: at + 1, delimiter };
    }
  }
  return undefined;
}

/** Reads a table as spreadsheets and people save it. Empty rows and rows that start with `#` are left out. */
export function readCsvRows(file: string, required: string[]): CsvRow[] {
  const lines = decodeText(readSource(file), file).split(/\r\n|\r|\n/);
  const header = findHeader(lines, required);
  if (!header) throw new InputError(file, `expected a CSV header with the columns ${required.join(', ')}`, 1);
  const { delimiter } = header;
  let records: { record: string[]; info: Info }[];
  try {
    // Blanking the lines above the header keeps the line numbers.
    records = parse(lines.map((text, at) => (at + 1 < header.line ? '' : text)).join('\n'), {
      delimiter,
      comment: '#',
      comment_no_infix: true,
      info: true,
      relax_column_count: true,
      relax_quotes: true,
      skip_records_with_empty_values: true,
      trim: true,
    }) as unknown as typeof records;
  } catch (error) {
    throw error instanceof CsvError ? new InputError(file, error.message) : error;
  }
  const columns = records[0].record.map(columnName);
  const repeated = columns.find((name, at) => name && columns.indexOf(name) < at);
  if (repeated) throw new InputError(file, `the column ${repeated} appears twice`, header.line);
  return records.slice(1).map(({ record, info: { lines: line } }) => {
    if (record.slice(columns.length).some(Boolean)) {
      throw new InputError(file, `${record.length} cells, but the header has ${columns.length}`, line);
    }
    return { file, line, delimiter, cells: new Map(columns.map((name, at) => [name, record[at]?.trim() ?? ''])) };
  });
}
