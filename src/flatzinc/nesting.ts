import { MAX_ARRAY_LENGTH, MAX_NESTING, overLimit } from './limits.js';
import type { Scanner } from './scanner.js';

/** A divisor of `MAX_ARRAY_LENGTH`. */
const CHUNK_LENGTH = 20_000;

/**
 * The lists that a parser is in the middle of. With these kept off the call stack, it can pause anywhere without
 * paying for a generator per list, and each finished list is allocated once, at its exact size.
 */
export class Nesting<Item> {
  depth = 0;
  /** What the parser wants to remember of the innermost list. */
  tag = 0;
  private start = 0;
  private end = 0;
  private readonly items: Item[] = [];
  private readonly outerTags: number[] = [];
  private readonly outerStarts: number[] = [];
  /** By depth, the earlier items of a long list. Growing one array instead would copy them over and over. */
  private readonly chunks: (Item[][] | undefined)[] = [];

  constructor(private readonly scanner: Scanner) {}

  open(tag: number): void {
    if (this.depth === MAX_NESTING) throw this.tooLarge('the nesting', MAX_NESTING, 'levels');
    this.outerTags[this.depth] = this.tag;
    this.outerStarts[this.depth] = this.start;
    this.chunks[this.depth++] = undefined;
    this.tag = tag;
    this.start = this.end;
  }

  push(item: Item): void {
    if (this.end - this.start === CHUNK_LENGTH) this.setChunkAside();
    this.items[this.end++] = item;
  }

  /** The item that the innermost list, a short one, starts with. */
  first(): Item {
    return this.items[this.start];
  }

  /** Ends the innermost list and gives its items. */
  close(): Item[] {
    const { items, start, end } = this;
    this.discard();
    const chunks = this.chunks[this.depth];
    if (chunks) return ([] as Item[]).concat(...chunks, items.slice(start, end));
    // V8 learns that the arrays of a literal live long, and then spares them two copies by the garbage collector.
    switch (end - start) {
      case 1:
        return [items[start]];
      case 2:
        return [items[start], items[start + 1]];
      case 3:
        return [items[start], items[start + 1], items[start + 2]];
      case 4:
        return [items[start], items[start + 1], items[start + 2], items[start + 3]];
      default:
        return items.slice(start, end);
    }
  }

  /** Ends the innermost list. */
  discard(): void {
    this.end = this.start;
    this.start = this.outerStarts[--this.depth];
    this.tag = this.outerTags[this.depth];
  }

  private setChunkAside(): void {
    const count = (this.chunks[this.depth - 1] ??= []).push(this.items.slice(this.start, this.end));
    if (count * CHUNK_LENGTH >= MAX_ARRAY_LENGTH) throw this.tooLarge('this array', MAX_ARRAY_LENGTH, 'elements');
    this.end = this.start;
  }

  private tooLarge(what: string, limit: number, unit: string): Error {
    return this.scanner.error(`${what} is ${overLimit(limit, unit)}`, this.scanner.offset - 1);
  }
}
