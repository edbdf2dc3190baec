export const enum Char {
  End = -1,
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Percent = 0x25,
  Apostrophe = 0x27,
  OpenParen = 0x28,
  CloseParen = 0x29,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Semicolon = 0x3b,
  Equals = 0x3d,
  UpperA = 0x41,
  UpperX = 0x58,
  UpperZ = 0x5a,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Underscore = 0x5f,
  LowerA = 0x61,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
}

const WORD_BYTES = new Uint8Array(256)
  .fill(1, Char.Zero, Char.Nine + 1)
  .fill(1, Char.UpperA, Char.UpperZ + 1)
  .fill(1, Char.LowerA, Char.LowerZ + 1)
  .fill(1, Char.Underscore, Char.Underscore + 1);

export function isDigit(byte: number): boolean {
  return byte >= Char.Zero && byte <= Char.Nine;
}

export function startsName(byte: number): boolean {
  return byte > Char.Nine ? WORD_BYTES[byte] === 1 : byte === Char.Apostrophe;
}

export function isWordByte(byte: number): boolean {
  return WORD_BYTES[byte] === 1;
}
