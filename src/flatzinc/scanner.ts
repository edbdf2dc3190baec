import { Char, isDigit, isWordByte, startsName } from './chars.js';
import { InputError } from './input-error.js';
import { IntroducedNames } from './introduced-names.js';
import { MAX_NAMES, MAX_TOKEN_BYTES, overLimit } from './limits.js';
import { extendHash, NameTable, type NameId } from './names.js';
import { BYTES_PER_STEP } from './pace.js';
import { Numeral } from './term.js';

const NUMBER = /^[-+]?(?:infinity|0x[\da-f]+|0o[0-7]+|\d+(?<fraction>(?:\.\d+)?(?:e[-+]?\d+)?))$/i;
const MAX_QUOTED_LENGTH = 60;

/** Shortens a piece of the file for a message. */
export function abridge(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text;
}

/** Reads the tokens of both syntaxes from UTF-8 bytes, skipping white space and comments, and words their faults. */
export class Scanner {
  readonly names = new NameTable();
  offset = 0;
  line = 1;
  private readonly introduced: IntroducedNames;
  private pauseOffset = BYTES_PER_STEP;

  constructor(
    readonly bytes: Buffer,
    readonly file: string,
  ) {
    this.introduced = new IntroducedNames(bytes);
  }

  /** Whether enough has been read since the last yield to yield again. */
  isPauseDue(): boolean {
    if (this.offset < this.pauseOffset) return false;
    this.pauseOffset = this.offset + BYTES_PER_STEP;
    return true;
  }

  /** Moves to the next token and gives its first byte. */
  peek(): Char {
    const { bytes } = this;
    for (let at = this.offset; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === Char.Space) continue;
      this.offset = at;
      if (byte > Char.Space && byte !== Char.Percent && byte !== Char.Slash) return byte;
      if (!this.skipBlank(byte)) return byte;
      at = this.offset - 1;
    }
    this.offset = bytes.length;
    return Char.End;
  }

  accept(char: Char): boolean {
    if (this.peek() !== char) return false;
    this.offset++;
    return true;
  }

  /** Accepts `..` or `::`. */
  acceptDouble(char: Char): boolean {
    if (this.peek() !== char) return false;
    if (this.bytes[++this.offset] !== char)
      throw this.expected(`"${String.fromCharCode(char, char)}"`, this.offset - 1);
    this.offset++;
    return true;
  }

  expect(char: Char): void {
    if (!this.accept(char)) throw this.expected(`"${String.fromCharCode(char)}"`);
  }

  /** Reads what follows an element of a list, and tells whether it was a comma rather than the list's end. */
  continuesList(closer: Char): boolean {
    const byte = this.peek();
    if (byte !== Char.Comma && byte !== closer) throw this.expected(`"," or "${String.fromCharCode(closer)}"`);
    this.offset++;
    return byte === Char.Comma;
  }

  /** Reads an identifier. One in apostrophes keeps them, since the output needs them too. */
  name(): NameId {
    const first = this.peek();
    if (!startsName(first)) throw this.expected('a name');
    if (first === Char.Apostrophe) return this.names.internText(this.quoted(first));
    const { bytes, introduced, offset } = this;
    const number = first === Char.UpperX ? introduced.numberAt(offset) : 0;
    if (number === 0 || isWordByte(bytes[introduced.end])) return this.word(offset);
    this.offset = introduced.end;
    return introduced.idOf(number) || introduced.remember(number, this.word(offset));
  }

  /** Reads a string. */
  string(): NameId {
    if (this.peek() !== Char.Quote) throw this.expected('a string');
    const { bytes, introduced } = this;
    const start = this.offset + 1;
    const number = bytes[start] === Char.UpperX ? introduced.numberAt(start) : 0;
    if (number !== 0 && bytes[introduced.end] === Char.Quote) {
      const id = introduced.idOf(number) || introduced.remember(number, this.word(start));
      this.offset = introduced.end + 1;
      return id;
    }
    let end = start;
    let hash = 0;
    for (let byte = bytes[end]; byte !== Char.Quote; byte = bytes[++end]) {
      if (!(byte >= Char.Space) || byte === Char.Backslash) {
        return this.names.internText(unescape(this.quoted(Char.Quote).slice(1, -1)));
      }
      hash = extendHash(hash, byte);
    }
    this.offset = end + 1;
    return this.intern(start, end, hash);
  }

  /** Reads a number, `infinity` included. */
  number(): number | Numeral {
    const isNegative = this.peek() === Char.Minus;
    const { bytes } = this;
    const start = isNegative ? this.offset + 1 : this.offset;
    let end = start;
    let value = 0;
    let byte = bytes[end];
    for (; isDigit(byte); byte = bytes[++end]) value = value * 10 + (byte - Char.Zero);
    const goesOn = isWordByte(byte) || (byte === Char.Dot && bytes[end + 1] !== Char.Dot);
    if (end === start || goesOn || value > Number.MAX_SAFE_INTEGER) return this.unusualNumber();
    this.offset = end;
    return isNegative ? 0 - value : value;
  }

  /** How the file spells a number. */
  spelling({ offset }: Numeral): string {
    return abridge(this.bytes.toString('latin1', offset, this.numberEnd(offset)));
  }

  /** How messages spell a name. */
  quote(id: NameId): string {
    return `"${abridge(this.names.text(id))}"`;
  }

  /** The fault that the token at an offset is not what the grammar asks for. */
  expected(what: string, offset = this.offset): InputError {
    const rest = this.bytes.toString(undefined, offset, offset + 2 * MAX_QUOTED_LENGTH);
    if (/^(?:[-+.\w]*|[:/])$/.test(rest)) return this.endsEarly(`expected ${what}`);
    const [token] = /^(?:-?\w+|[!-~])/.exec(rest) ?? [];
    const code = (rest.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
    const found = token === undefined ? `the character U+${code}` : token === '"' ? 'a string' : `"${abridge(token)}"`;
    return this.error(`expected ${what} but found ${found}`, offset);
  }

  endsEarly(detail: string): InputError {
    return this.error(`unexpected end of file: ${detail}`, this.bytes.length);
  }

  error(cause: string, offset: number): InputError {
    const { bytes } = this;
    let [line, column] = [1, 1];
    for (let at = 0; at < offset; at++) {
      if (this.endsLine(at)) [line, column] = [line + 1, 1];
      else if (bytes[at] >> 6 !== 0b10) column++;
    }
    return new InputError(this.file, cause.replace(/\p{Cc}/gu, ' '), line, column);
  }

  private endsLine(at: number): boolean {
    const { bytes } = this;
    return bytes[at] === Char.LineFeed || (bytes[at] === Char.Return && bytes[at + 1] !== Char.LineFeed);
  }

  /** Skips one control character or comment, if that is what comes next. */
  private skipBlank(byte: number): boolean {
    if (byte >= Char.Tab && byte <= Char.Return) {
      if (this.endsLine(this.offset++)) this.line++;
      return true;
    }
    return this.skipComment(byte);
  }

  private skipComment(byte: number): boolean {
    const { bytes } = this;
    let at = this.offset;
    if (byte === Char.Percent) {
      while (at < bytes.length && bytes[at] !== Char.LineFeed && bytes[at] !== Char.Return) at++;
    } else if (byte === Char.Slash && bytes[at + 1] === Char.Star) {
      const end = bytes.indexOf('*/', at + 2);
      if (end < 0) throw this.endsEarly(`the comment on line ${this.line} is not closed`);
      for (; at < end + 2; at++) if (this.endsLine(at)) this.line++;
    } else {
      return false;
    }
    this.offset = at;
    return true;
  }

  private word(start: number): NameId {
    const { bytes } = this;
    let end = start;
    let hash = 0;
    for (let byte = bytes[end]; isWordByte(byte); byte = bytes[++end]) hash = extendHash(hash, byte);
    this.offset = end;
    return this.intern(start, end, hash);
  }

  private intern(start: number, end: number, hash: number): NameId {
    this.checkLength(start, end);
    const id = this.names.intern(this.bytes, start, end, hash);
    if (id >= MAX_NAMES) throw this.error(`the file is ${overLimit(MAX_NAMES, 'different names')}`, start);
    return id;
  }

  private checkLength(start: number, end: number): void {
    if (end - start > MAX_TOKEN_BYTES) throw this.error(`this token is ${overLimit(MAX_TOKEN_BYTES, 'bytes')}`, start);
  }

  /** Reads up to the closing quote, and gives the text with both quotes. */
  private quoted(quote: Char): string {
    const { bytes, offset: start } = this;
    let end = start + 1;
    for (; bytes[end] !== quote; end++) {
      if (bytes[end] === Char.Backslash && quote === Char.Quote) end++;
      if (end >= bytes.length) throw this.endsEarly('a quote is not closed');
      if (bytes[end] === Char.LineFeed) throw this.error('this quote is not closed on its line', start);
      this.checkLength(start, end);
    }
    this.offset = end + 1;
    return bytes.toString(undefined, start, this.offset);
  }

  private unusualNumber(): number | Numeral {
    const { offset } = this;
    const end = this.numberEnd(offset);
    this.checkLength(offset, end);
    const text = this.bytes.toString('latin1', offset, end);
    const match = NUMBER.exec(text);
    if (!match) throw this.expected('a number');
    this.offset = end;
    const digits = text.replace(/^[-+]/, '');
    const isInfinite = !isDigit(digits.charCodeAt(0));
    const size = isInfinite ? Infinity : Number(digits);
    const value = text.startsWith('-') ? 0 - size : size;
    if (isInfinite) return new Numeral('infinity', value, offset);
    if (match.groups?.fraction) return new Numeral('float', value, offset);
    return Number.isSafeInteger(value) ? value : new Numeral('huge', value, offset);
  }

  /** Takes in whatever sticks to a number, so that `12x` is one bad number. */
  private numberEnd(start: number): number {
    const { bytes } = this;
    for (let at = start; ; at++) {
      const byte = bytes[at];
      const isPoint = byte === Char.Dot && bytes[at + 1] !== Char.Dot;
      if (!(isWordByte(byte) || isPoint || byte === Char.Minus || byte === Char.Plus)) return at;
    }
  }
}

const ESCAPES: Record<string, string | undefined> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function unescape(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|.)/g, (_, code: string) =>
    code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
  );
}
