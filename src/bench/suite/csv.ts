import { statSync } from 'node:fs';
import { dirname, posix, resolve } from 'node:path';
import { InputError } from '../../flatzinc/input-error.js';
import type { Known } from '../result.js';
import { type CsvRow, readCsvRows } from './csv-rows.js';
import type { Instance, SuiteFile } from './instance.js';

function fileIn(row: CsvRow, column: string): SuiteFile | undefined {
  const text = row.cells.get(column);
  if (!text) return undefined;
  const name = posix.normalize(text.replaceAll('\\', '/'));
  const path = resolve(dirname(row.file), name);
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return { name, path };
  throw new InputError(row.file, `${column}: there is no file ${path}`, row.line);
}

function numberIn({ file, line, cells, delimiter }: CsvRow, column: string): number | undefined {
  const text = cells.get(column);
  if (!text) return undefined;
  // Where cells are parted by semicolons, a point may group thousands just as a comma may.
  const mayBeGrouped = delimiter === ';' ? /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/ : /^[-+]?[1-9]\d{0,2},\d{3}$/;
  if (mayBeGrouped.test(text)) {
    throw new InputError(file, `${column}: "${text}" is ambiguous; write it without a thousands separator`, line);
  }
  const value = Number(text.replace(',', '.').replace('−', '-'));
  if (Number.isFinite(value)) return value;
  throw new InputError(file, `${column}: expected a plain number or nothing, found "${text}"`, line);
}

function knownIn(row: CsvRow): Known | undefined {
  const status = row.cells.get('status')?.toLowerCase() || undefined;
  if (status !== undefined && status !== 'optimal' && status !== 'infeasible' && status !== 'open') {
    throw new InputError(row.file, `status: expected optimal, infeasible or open, found "${status}"`, row.line);
  }
  const known: Known = { status, best: numberIn(row, 'best'), bound: numberIn(row, 'bound') };
  return Object.values(known).some((value) => value !== undefined) ? known : undefined;
}

function instanceIn(row: CsvRow): Instance {
  const problem = row.cells.get('problem');
  const model = fileIn(row, 'model');
  if (!problem || !model) throw new InputError(row.file, `${problem ? 'model' : 'problem'} is empty`, row.line);
  const data = fileIn(row, 'data_file');
  const peerModel = row.cells.has('peer_model') ? fileIn(row, 'peer_model') : model;
  return { problem, instance: (data ?? model).name, model, peerModel, data, known: knownIn(row) };
}

export function readCsvSuite(file: string): Instance[] {
  return readCsvRows(file, ['problem', 'model', 'data_file']).map(instanceIn);
}
