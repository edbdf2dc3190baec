import { Char, isDigit } from './chars.js';
import type { NameId } from './names.js';

/** MiniZinc calls whatever it makes up `X_INTRODUCED_<number>_`. */
export const INTRODUCED_PREFIX = 'X_INTRODUCED_';

/** The prefix as three 32-bit words and an underscore. */
const [HEAD, MIDDLE, TAIL] = [0x4e495f58, 0x444f5254, 0x44454355];
const PREFIX_BYTES = 13;
const MAX_DIGITS = 7;

/**
 * A shortcut past the name table. Most of a compiled file's bytes are in introduced names, and the number in one finds
 * its id with no hashing and no comparing.
 */
export class IntroducedNames {
  /** Where the last name that had a number ends. */
  end = 0;
  /** By number; 0 means that the name table must be asked. */
  private ids = new Int32Array(0);
  private readonly words: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** The number of the introduced name that the bytes at an offset start with, or 0. */
  numberAt(start: number): number {
    const { bytes, words } = this;
    let at = start + PREFIX_BYTES;
    if (at >= bytes.length || words.getInt32(start, true) !== HEAD) return 0;
    if (words.getInt32(start + 4, true) !== MIDDLE || words.getInt32(start + 8, true) !== TAIL) return 0;
    if (bytes[at - 1] !== Char.Underscore || bytes[at] === Char.Zero) return 0;
    let number = 0;
    for (const last = at + MAX_DIGITS; at < last && isDigit(bytes[at]); at++)
      number = 10 * number + bytes[at] - Char.Zero;
    this.end = at + 1;
    return bytes[at] === Char.Underscore ? number : 0;
  }

  /** The id that was remembered for a number, or 0. */
  idOf(number: number): NameId {
    return number < this.ids.length ? this.ids[number] : 0;
  }

  remember(number: number, id: NameId): NameId {
    const { ids } = this;
    if (number >= ids.length) {
      this.ids = new Int32Array(2 * number);
      this.ids.set(ids);
    }
    return (this.ids[number] = id);
  }
}
