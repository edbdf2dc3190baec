import type { Windows } from './windows.js';

/** Changes that have this many untouched activities between them, on average, are dealt with one by one. */
const SPARSE = 32;

/** Where in time a resource's activities have changed, as stretches `from <= t < to` that are taken one at a time. */
export class Changes {
  /** The stretch that `take` last gave. */
  from = 0;
  to = 0;
  /** Covers all the changed activities' windows. */
  private hullFrom = Infinity;
  private hullTo = -Infinity;
  private isEverything = true;
  private readonly changed: Int32Array;
  private readonly isListed: Uint8Array;
  private count = 0;

  constructor(private readonly windows: Windows) {
    this.changed = new Int32Array(windows.activities.length);
    this.isListed = new Uint8Array(windows.activities.length);
  }

  add(activity: number): void {
    if (this.isListed[activity] === 1) return;
    this.isListed[activity] = 1;
    this.changed[this.count++] = activity;
    this.hullFrom = Math.min(this.hullFrom, this.windows.begin[activity]);
    this.hullTo = Math.max(this.hullTo, this.windows.end[activity]);
  }

  addEverything(): void {
    this.isEverything = true;
  }

  /** False if nothing is left. */
  take(): boolean {
    const { windows, changed, isListed } = this;
    if (this.count === 0 && !this.isEverything) return false;
    this.from = this.isEverything ? -Infinity : this.hullFrom;
    this.to = this.isEverything ? Infinity : this.hullTo;
    let left = 0;
    if (!this.isEverything && this.count > 1) {
      const last = changed[this.count - 1];
      const nearLast = Math.max(SPARSE, windows.countWithin(windows.begin[last], windows.end[last]));
      if (windows.countWithin(this.from, this.to) > nearLast * this.count) left = this.count - 1;
    }
    if (left > 0 || (this.count === 1 && !this.isEverything)) {
      this.from = windows.begin[changed[left]];
      this.to = windows.end[changed[left]];
    }
    while (this.count > left) isListed[changed[--this.count]] = 0;
    if (left === 0) {
      this.hullFrom = Infinity;
      this.hullTo = -Infinity;
      this.isEverything = false;
    }
    return true;
  }
}
