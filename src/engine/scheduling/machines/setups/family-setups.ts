import type { Setups } from '../../model/schedule.js';
import type { Families } from '../families.js';

/** Shortest paths take cubic time, so with more families than this a detour is only estimated. */
const MAX_EXACT = 300;

/**
 * A machine's set-ups, which bind neighbours only. Two tasks with others between them keep the shortest detour, through
 * the set-ups and the least durations.
 */
export class FamilySetups implements Setups {
  longest = 0;
  /** Whether neighbours may need more than any two tasks do. */
  hasExcess = false;
  private readonly leastOut: Float64Array;
  private readonly leastIn: Float64Array;
  private readonly shortest: Float64Array;
  private readonly shortestOfAll: number;
  private paths: Float64Array | undefined;
  /** The machine counts an empty task as one unit long, which then comes off its set-ups. */
  private readonly overhang: Uint8Array;

  constructor(
    readonly families: Families,
    leastDurations: readonly number[],
  ) {
    this.leastOut = families.leastOver((from, to) => families.entry(from, to));
    this.leastIn = families.leastOver((to, from) => families.entry(from, to));
    this.overhang = Uint8Array.from(leastDurations, (duration) => Number(duration === 0));
    this.shortest = new Float64Array(families.count).fill(Infinity);
    families.of.forEach((family, i) => (this.shortest[family] = Math.min(this.shortest[family], leastDurations[i])));
    this.shortestOfAll = this.shortest.reduce((least, duration) => Math.min(least, duration));
  }

  /** To be run before anything is asked. */
  *findDetours(): Generator<void, void> {
    const { families } = this;
    if (families.count <= MAX_EXACT) this.paths = yield* this.shortestPaths();
    this.longest = families.greatest((from, to) => this.least(from, to));
    this.hasExcess = families.greatest((from, to) => families.entry(from, to) - this.least(from, to)) > 0;
  }

  between(first: number, second: number): number {
    const { of } = this.families;
    return Math.max(0, this.least(of[first], of[second]) - this.overhang[first]);
  }

  directly(first: number, second: number): number {
    return Math.max(0, this.families.between(first, second) - this.overhang[first]);
  }

  /** What any task of one family and a later one of another keep between them on the machine. */
  betweenFamilies(from: number, to: number): number {
    return Math.max(0, this.least(from, to) - Number(this.shortest[from] === 0));
  }

  private least(from: number, to: number): number {
    const { families, paths } = this;
    if (paths) return paths[from * families.count + to];
    return Math.min(families.entry(from, to), this.leastOut[from] + this.shortestOfAll + this.leastIn[to]);
  }

  private *shortestPaths(): Generator<void, Float64Array> {
    const { families } = this;
    const { count } = families;
    const paths = new Float64Array(count * count).map((_, at) => families.entry(Math.floor(at / count), at % count));
    for (let via = 0; via < count; via++) {
      shortenVia(paths, count, via, this.shortest[via]);
      if (via % 16 === 15) yield;
    }
    return paths;
  }
}

function shortenVia(paths: Float64Array, count: number, via: number, stay: number): void {
  for (let from = 0; from < count; from++) {
    const there = paths[from * count + via] + stay;
    for (let to = 0; to < count; to++)
      if (there + paths[via * count + to] < paths[from * count + to])
        paths[from * count + to] = there + paths[via * count + to];
  }
}
