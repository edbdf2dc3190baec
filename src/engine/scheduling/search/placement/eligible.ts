import type { Jobs } from '../../model/jobs.js';

/** The bundles whose predecessors have been placed, as a heap with the lowest rank first. */
export class Eligible {
  private readonly later: readonly (readonly number[])[];
  private readonly waitsFor: Int32Array;
  private readonly heap: number[] = [];
  private ranks: Float64Array = new Float64Array(0);

  constructor({ jobs, bundles }: Jobs) {
    const bundleOf = new Int32Array(jobs.length);
    bundles.forEach((bundle, b) => bundle.forEach((j) => (bundleOf[j] = b)));
    this.later = bundles.map((bundle, b) =>
      bundle.flatMap((j) => jobs[j].successors.map(({ job }) => bundleOf[job])).filter((other) => other !== b),
    );
    this.waitsFor = new Int32Array(bundles.length);
  }

  /** A bundle is as urgent as any that waits for it, so its time is lowered to that. */
  passUrgencyBack(times: Float64Array): void {
    for (let b = this.later.length - 1; b >= 0; b--)
      for (const next of this.later[b]) times[b] = Math.min(times[b], times[next]);
  }

  reset(ranks: Float64Array): void {
    const { later, waitsFor } = this;
    this.ranks = ranks;
    this.heap.length = 0;
    waitsFor.fill(0);
    for (const successors of later) for (const next of successors) waitsFor[next]++;
    waitsFor.forEach((count, b) => count === 0 && this.push(b));
  }

  markPlaced(bundle: number): void {
    for (const next of this.later[bundle]) if (--this.waitsFor[next] === 0) this.push(next);
  }

  push(bundle: number): void {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && this.isBefore(bundle, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = bundle;
  }

  pop(): number | undefined {
    const { heap } = this;
    const [first, last] = [heap.at(0), heap.pop()];
    if (heap.length === 0 || last === undefined) return first;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && this.isBefore(heap[child + 1], heap[child])) child++;
      if (!this.isBefore(heap[child], last)) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
  }

  private isBefore(a: number, b: number): boolean {
    return (this.ranks[a] - this.ranks[b] || a - b) < 0;
  }
}
