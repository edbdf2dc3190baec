import { InputError } from './input-error.js';
import { overLimit } from './limits.js';
import { BYTES_PER_STEP, runToEnd, type Steps } from './pace.js';

/** A little under the longest string that V8 can make. */
const MAX_TEXT_BYTES = 500_000_000;

const REPLACEMENT = '\uFFFD';
const STRING_COMMENT_OR_REPLACEMENT = /"(?:[^"\\\n]|\\.)*"|%.*|\/\*[^]*?\*\/|\uFFFD/g;

/** In bytes: the byte-order marks that joining files leaves at the start of lines, and the end-of-file mark of DOS. */
// eslint-disable-next-line no-control-regex
const STRAY_MARK = /(?<=\n)\xef\xbb\xbf|\x1a(?=\s*$)/g;

/** The text of a MiniZinc model or data file. Only its comments may be in a legacy code page. */
export function decodeText(bytes: Uint8Array, file: string): string {
  const utf8 = plainUtf8(bytes, file);
  const text = utf8.toString();
  if (text.includes(REPLACEMENT) && !utf8.equals(Buffer.from(text))) checkOnlyCommentsAreLost(text, file);
  return text;
}

/** A text file as MiniZinc can read it: UTF-8 without marks, and with a line feed at the end of each line. */
export function plainUtf8(bytes: Uint8Array, file: string): Buffer {
  const utf8 = runToEnd(toUtf8(bytes, file));
  if (utf8.length > MAX_TEXT_BYTES) throw new InputError(file, `the text is ${overLimit(MAX_TEXT_BYTES, 'bytes')}`);
  // As Latin-1 every byte survives, whatever the code page.
  const lines = utf8
    .toString('latin1')
    .replace(/\r+\n?/g, (end) => (end.endsWith('\n') ? end : '\n'.repeat(end.length)));
  return Buffer.from(lines.replace(STRAY_MARK, ''), 'latin1');
}

/** The bytes as UTF-8 without a byte-order mark. They are copied only if they are UTF-16. */
export function* toUtf8(bytes: Uint8Array, file: string): Steps<Buffer> {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-32') throw new InputError(file, 'this is UTF-32 or not text at all; save it as UTF-8');
  let utf8 =
    encoding === 'utf-8'
      ? Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
      : yield* fromUtf16(bytes, encoding, file);
  while (utf8[0] === 0xef && utf8[1] === 0xbb && utf8[2] === 0xbf) utf8 = utf8.subarray(3);
  return utf8;
}

/** Without a mark the zero bytes tell, since every format that we read starts with an ASCII character. */
export function encodingOf(bytes: Uint8Array): 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32' {
  const [first, second, third, fourth] = bytes.subarray(0, 4);
  if (first === 0 && second === 0) return 'utf-32';
  if (second === 0 || (first === 0xff && second === 0xfe)) return third === 0 && fourth === 0 ? 'utf-32' : 'utf-16le';
  return first === 0 || (first === 0xfe && second === 0xff) ? 'utf-16be' : 'utf-8';
}

function* fromUtf16(bytes: Uint8Array, encoding: string, file: string): Steps<Buffer> {
  if (bytes.length % 2 !== 0) throw new InputError(file, 'the file ends in the middle of a UTF-16 character');
  const decoder = new TextDecoder(encoding);
  // Two bytes become at most three. The pages that stay unwritten take no memory.
  const utf8 = Buffer.allocUnsafe(1.5 * bytes.length);
  let length = 0;
  for (let start = 0; start < bytes.length; start += BYTES_PER_STEP) {
    const end = start + BYTES_PER_STEP;
    length += utf8.write(decoder.decode(bytes.subarray(start, end), { stream: end < bytes.length }), length);
    yield;
  }
  return utf8.subarray(0, length);
}

function checkOnlyCommentsAreLost(text: string, file: string): void {
  for (const { 0: token, index } of text.matchAll(STRING_COMMENT_OR_REPLACEMENT)) {
    if (!token.includes(REPLACEMENT) || token.startsWith('%') || token.startsWith('/*')) continue;
    const lines = text.slice(0, index + token.indexOf(REPLACEMENT)).split('\n');
    const column = lines[lines.length - 1].length + 1;
    throw new InputError(file, 'this character is not UTF-8; save the file as UTF-8', lines.length, column);
  }
}
