/** Stands for one spelling: equal names have equal ids, counted from 0 in order of first sight. */
export type NameId = number;

/** Extends the hash of a name by one byte. Names that count up land close together, which suits the cache. */
export function extendHash(hash: number, byte: number): number {
  return (Math.imul(hash, 37) + byte) | 0;
}

// The fields of one entry. A name's bytes end where those of the next one start.
const enum Field {
  Start,
  Hash,
  NextInBucket,
  Count,
}

const NONE = -1;

/**
 * Gives each spelling an id straight from its bytes. Most of a FlatZinc file is names that were seen before, and
 * making a string of each to look it up in a `Map` would take longer than all the rest of the reading.
 */
export class NameTable {
  private spellings = Buffer.allocUnsafe(2048);
  private buckets = new Int32Array(128).fill(NONE);
  private entries = new Int32Array((this.buckets.length + 1) * Field.Count);
  private readonly texts: (string | undefined)[] = [];

  get size(): number {
    return this.texts.length;
  }

  intern(bytes: Uint8Array, start: number, end: number, hash: number): NameId {
    const { buckets, entries } = this;
    for (let id = buckets[hash & (buckets.length - 1)]; id !== NONE;) {
      if (entries[id * Field.Count + Field.Hash] === hash && this.isSpelled(id, bytes, start, end)) return id;
      id = entries[id * Field.Count + Field.NextInBucket];
    }
    return this.add(bytes, start, end, hash);
  }

  internText(text: string): NameId {
    const bytes = Buffer.from(text);
    return this.intern(bytes, 0, bytes.length, bytes.reduce(extendHash, 0));
  }

  text(id: NameId): string {
    return (this.texts[id] ??= this.spellings.toString(undefined, this.startOf(id), this.startOf(id + 1)));
  }

  private startOf(id: NameId): number {
    return this.entries[id * Field.Count + Field.Start];
  }

  private isSpelled(id: NameId, bytes: Uint8Array, start: number, end: number): boolean {
    const { spellings } = this;
    let at = this.startOf(id);
    if (this.startOf(id + 1) - at !== end - start) return false;
    for (let i = start; i < end; i++) if (spellings[at++] !== bytes[i]) return false;
    return true;
  }

  private add(bytes: Uint8Array, start: number, end: number, hash: number): NameId {
    const id = this.size;
    if (id === this.buckets.length) this.growBuckets();
    let at = this.startOf(id);
    if (at + end - start > this.spellings.length) this.growSpellings(at + end - start);
    const { spellings, entries } = this;
    for (let i = start; i < end; i++) spellings[at++] = bytes[i];
    entries[id * Field.Count + Field.Hash] = hash;
    entries[(id + 1) * Field.Count + Field.Start] = at;
    this.link(id);
    this.texts.push(undefined);
    return id;
  }

  private link(id: NameId): void {
    const { buckets, entries } = this;
    const bucket = entries[id * Field.Count + Field.Hash] & (buckets.length - 1);
    entries[id * Field.Count + Field.NextInBucket] = buckets[bucket];
    buckets[bucket] = id;
  }

  private growBuckets(): void {
    const { entries } = this;
    this.buckets = new Int32Array(2 * this.buckets.length).fill(NONE);
    this.entries = new Int32Array((this.buckets.length + 1) * Field.Count);
    this.entries.set(entries);
    for (let id = 0; id < this.size; id++) this.link(id);
  }

  private growSpellings(needed: number): void {
    const { spellings } = this;
    this.spellings = Buffer.allocUnsafe(2 * needed);
    this.spellings.set(spellings);
  }
}
