import { Char, isDigit, startsName } from './chars.js';
import type { NameId } from './names.js';
import { Nesting } from './nesting.js';
import type { Scanner } from './scanner.js';
import type { Numeral } from './term.js';

type JsonObject = Record<string, unknown>;

/** The tag of an array. That of an object is the key whose value is being read. */
const ARRAY = -1;

const KEYWORDS = new Map([
  ['true', true],
  ['false', false],
  ['null', null],
]);

/**
 * Parses one JSON value at a time into plain data for ajv. Unlike `JSON.parse` it can pause, knows the place of a
 * fault, rounds no integer, and takes the bare `infinity` that MiniZinc writes.
 */
export class JsonValues {
  private readonly nesting: Nesting<unknown>;
  /** The numbers of the last value that are no safe integers. The plain data holds index + 0.5 in place of each. */
  private numerals: Numeral[] = [];
  /** The strings of the last value, in order. */
  private readonly stringIds: NameId[] = [];
  private stringCount = 0;
  private nextString = 0;

  constructor(private readonly scanner: Scanner) {
    this.nesting = new Nesting(scanner);
  }

  /** The next value, or undefined if it is time to yield first. Asking again then carries on. */
  value(): unknown {
    const { scanner, nesting } = this;
    if (nesting.depth === 0) this.forget();
    while (!scanner.isPauseDue()) {
      let value = this.start();
      while (value !== undefined) {
        if (nesting.depth === 0) return value;
        value = nesting.tag === ARRAY ? this.addElement(value) : this.addProperty(value);
      }
    }
    return undefined;
  }

  /** Reads a key and its colon. */
  key(): NameId {
    const id = this.scanner.string();
    this.scanner.expect(Char.Colon);
    return id;
  }

  /** What a number of the last value stands for. */
  numberOf(number: number): number | Numeral {
    return Number.isInteger(number) ? number : this.numerals[number - 0.5];
  }

  /** The id of a string of the last value. It takes no search when strings are asked for in the order of the file. */
  idOf(text: string): NameId {
    for (;;) {
      if (this.nextString === this.stringCount) this.nextString = 0;
      const id = this.stringIds[this.nextString++];
      if (this.scanner.names.text(id) === text) return id;
    }
  }

  private forget(): void {
    if (this.numerals.length > 0) this.numerals = [];
    this.stringCount = this.nextString = 0;
  }

  /** Reads an atom, or opens an array or an object and gives undefined. */
  private start(): unknown {
    const { scanner, nesting } = this;
    const first = scanner.peek();
    if (first === Char.Quote) return scanner.names.text((this.stringIds[this.stringCount++] = scanner.string()));
    if (isDigit(first) || first === Char.Minus) return this.number();
    if (scanner.accept(Char.OpenBracket)) {
      if (scanner.accept(Char.CloseBracket)) return [];
      nesting.open(ARRAY);
    } else if (scanner.accept(Char.OpenBrace)) {
      if (scanner.accept(Char.CloseBrace)) return {};
      nesting.open(this.key());
      nesting.push({});
    } else {
      return this.word();
    }
    return undefined;
  }

  private number(): number {
    const number = this.scanner.number();
    return typeof number === 'number' ? number : this.numerals.push(number) - 0.5;
  }

  private word(): unknown {
    const { scanner } = this;
    const { offset } = scanner;
    const word = startsName(scanner.peek()) ? scanner.names.text(scanner.name()) : '';
    const value = KEYWORDS.get(word);
    if (value !== undefined) return value;
    scanner.offset = offset;
    if (word.toLowerCase() !== 'infinity') throw scanner.expected('a JSON value');
    return this.number();
  }

  /** Gives the array if this was its last element. */
  private addElement(value: unknown): unknown[] | undefined {
    this.nesting.push(value);
    return this.scanner.continuesList(Char.CloseBracket) ? undefined : this.nesting.close();
  }

  /** Gives the object if this was its last property. */
  private addProperty(value: unknown): JsonObject | undefined {
    const { scanner, nesting } = this;
    const object = nesting.first() as JsonObject;
    const key = scanner.names.text(nesting.tag);
    if (Object.hasOwn(object, key)) throw scanner.error(`duplicate key ${scanner.quote(nesting.tag)}`, scanner.offset);
    if (key !== '__proto__') object[key] = value;
    if (scanner.continuesList(Char.CloseBrace)) {
      nesting.tag = this.key();
      return undefined;
    }
    nesting.discard();
    return object;
  }
}
