import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { appendResult, readResults, resumeResults } from '../../src/bench/results-file.js';
import { folderWith } from '../support/machine.js';
import { result } from './support.js';

const line = (name, fields?) => `${JSON.stringify({ version: 1, ...result(name, fields) })}\n`;
const fileWith = (content) => join(folderWith({ 'r.jsonl': content }), 'r.jsonl');
const names = (results) => results.map(({ solver }) => solver.name);

test('a last line torn at any byte loses that result alone', () => {
  const whole = Buffer.from(line('é') + line('ü'));
  const file = fileWith('');
  for (let length = Buffer.byteLength(line('é')); length <= whole.length; length++) {
    writeFileSync(file, whole.subarray(0, length));
    const kept = length >= whole.length - 1 ? ['é', 'ü'] : ['é'];
    expect(names(resumeResults(file))).toEqual(kept);
    appendResult(file, result('next'));
    expect(names(readResults(file))).toEqual([...kept, 'next']);
  }
});

test('zeros after a power cut, CRLF, a byte-order mark and unknown fields do no harm', () => {
  const file = fileWith(`\uFEFF${line('a', { later: true }).replace('\n', '\r\n\r\n')}${'\0'.repeat(40)}`);
  expect(names(resumeResults(file))).toEqual(['a']);
});

test.each([
  [`${line('a')}{"version":2}`, 'r.jsonl:2: the results have format version 2, and this tscumul reads version 1'],
  [`{"version":1,"prob\n${line('a')}`, 'r.jsonl:1: not a benchmark result'],
  ['my only copy of some notes', 'r.jsonl:1: not a benchmark result'],
  ['null\n', 'r.jsonl:1: not a benchmark result'],
  [line('a', { seconds: 'soon' }), 'r.jsonl:1: seconds must be number'],
])('%j is refused and left as it is', (content, message) => {
  const file = fileWith(content);
  expect(() => resumeResults(file)).toThrow(message);
  expect(readFileSync(file, 'utf8')).toBe(content);
});

test('files that a shell has joined or saved again are read whole', () => {
  const both = line('é') + line('ü');
  const wide = Buffer.from(`\uFEFF${both}`, 'utf16le');
  for (const content of [wide, both.replaceAll('\n', '\r'), `\uFEFF${line('é')}\uFEFF${line('ü')}`]) {
    expect(names(readResults(fileWith(content)))).toEqual(['é', 'ü']);
  }
  const file = fileWith(wide);
  expect(() => resumeResults(file)).toThrow('r.jsonl: results are added in UTF-8');
  expect(readFileSync(file)).toEqual(wide);
});
