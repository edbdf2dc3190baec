import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { decodeText } from '../../src/flatzinc/decode.js';
import { MAX_FILE_BYTES } from '../../src/flatzinc/limits.js';
import { readSource } from '../../src/flatzinc/source.js';
import { folderWith } from '../support/machine.js';
import { essence, JSON_TEXT, messageOf, read, TEXT } from './samples.js';

describe('readSource', () => {
  test('reads a path with spaces and accents', () => {
    const path = join(folderWith(), 'my modèl.fzn');
    writeFileSync(path, TEXT);
    expect(Buffer.from(readSource(path)).toString()).toBe(TEXT);
  });

  test('says why it cannot', () => {
    const folder = folderWith();
    const [missing, huge] = [join(folder, 'missing'), join(folder, 'huge')];
    writeFileSync(huge, '');
    truncateSync(huge, MAX_FILE_BYTES + 1);
    expect(messageOf(() => readSource(missing))).toBe(`${missing}: no such file`);
    expect(messageOf(() => readSource(folder))).toBe(`${folder}: this is a folder, not a file`);
    expect(messageOf(() => readSource(huge))).toBe(`${huge}: the file is over the limit of 1,000,000,000 bytes`);
  });
});

describe('encodings', () => {
  const little = (text) => Buffer.from(text, 'utf16le');
  const big = (text) => little(text).swap16();

  test.each([
    ['UTF-8', (text) => Buffer.from(text)],
    ['marked UTF-8', (text) => Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', little],
    ['marked UTF-16LE', (text) => little(`\uFEFF${text}`)],
    ['UTF-16BE', big],
    ['marked UTF-16BE', (text) => big(`\uFEFF${text}`)],
  ])('%s', (_, encode) => {
    // Long enough for a character to lie across two steps.
    for (const text of ['', 'x', `% ${'é€😀\uFFFD'.repeat(20_000)}`]) expect(decodeText(encode(text), 'f')).toBe(text);
    for (const source of [TEXT, JSON_TEXT]) expect(essence(read(encode(source)))).toEqual(essence(read(source)));
  });

  test('a legacy code page may be in comments only', () => {
    const decode = (text) => decodeText(Buffer.from(text, 'latin1'), 'f');
    expect(decode('n = 3; % café\n/* é */')).toBe('n = 3; % caf\uFFFD\n/* \uFFFD */');
    expect(messageOf(() => decode('\ns = "% é";'))).toBe('f:2:8: this character is not UTF-8; save the file as UTF-8');
    expect(read(Buffer.from('% café\nsolve satisfy;', 'latin1')).goal.line).toBe(2);
  });

  test('UTF-32 and half a UTF-16 character are refused', () => {
    for (const start of ['fffe0000', '0000feff', '78000000']) {
      expect(messageOf(() => decodeText(Buffer.from(start, 'hex'), 'f'))).toMatch(/UTF-32.*save it as UTF-8/);
    }
    expect(messageOf(() => decodeText(little('n = 3;').subarray(0, -1), 'f'))).toMatch(/ends in the middle/);
  });
});
