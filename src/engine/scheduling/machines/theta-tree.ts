import { larger } from '../../core/arrays.js';

/**
 * Vilím's Θ-Λ tree. Its leaves are tasks in order of earliest start, each white (in Θ), grey (in Λ) or empty.
 * It gives the earliest time by which the white tasks can all end, without and with the worst one grey task.
 */
export class ThetaTree {
  private firstLeaf = 1;
  private readonly total: Float64Array;
  private readonly end: Float64Array;
  private readonly greyTotal: Float64Array;
  private readonly greyEnd: Float64Array;

  constructor(maxLeaves: number) {
    [this.total, this.end, this.greyTotal, this.greyEnd] = [0, 1, 2, 3].map(() => new Float64Array(4 * maxLeaves + 2));
  }

  get earliestEnd(): number {
    return this.end[1];
  }

  get earliestEndWithGrey(): number {
    return this.greyEnd[1];
  }

  /** Empties the tree. Fill it with `place`, then call `recomputeAll`. */
  reset(leaves: number): void {
    for (this.firstLeaf = 1; this.firstLeaf < leaves;) this.firstLeaf *= 2;
    for (let leaf = leaves; leaf < this.firstLeaf; leaf++) this.place(leaf, -Infinity, 0, false);
  }

  place(leaf: number, start: number, duration: number, white: boolean): void {
    const node = this.firstLeaf + leaf;
    this.total[node] = white ? duration : 0;
    this.end[node] = white ? start + duration : -Infinity;
    this.greyTotal[node] = duration;
    this.greyEnd[node] = start + duration;
  }

  recomputeAll(): void {
    for (let node = this.firstLeaf - 1; node >= 1; node--) this.recompute(node);
  }

  makeGrey(leaf: number): void {
    this.total[this.firstLeaf + leaf] = 0;
    this.end[this.firstLeaf + leaf] = -Infinity;
    this.recomputeAbove(leaf);
  }

  remove(leaf: number): void {
    this.place(leaf, -Infinity, 0, false);
    this.recomputeAbove(leaf);
  }

  /** The leaf from which the white tasks run back to back until `earliestEnd`. */
  criticalLeaf(node = 1): number {
    while (node < this.firstLeaf) node = this.end[node] === this.end[2 * node + 1] ? 2 * node + 1 : 2 * node;
    return node - this.firstLeaf;
  }

  /** The same for `earliestEndWithGrey`. */
  criticalLeafWithGrey(): number {
    const node = this.greyFork();
    return node >= this.firstLeaf ? node - this.firstLeaf : this.criticalLeaf(2 * node);
  }

  /** The grey leaf that makes `earliestEndWithGrey` later than `earliestEnd`. */
  responsibleGreyLeaf(): number {
    const { total, greyTotal } = this;
    let node = this.greyFork();
    if (node < this.firstLeaf) node = 2 * node + 1;
    while (node < this.firstLeaf)
      node = greyTotal[node] === greyTotal[2 * node] + total[2 * node + 1] ? 2 * node : 2 * node + 1;
    return node - this.firstLeaf;
  }

  /** The node that has the critical leaf on its left and the grey one on its right, or the leaf that is both. */
  private greyFork(): number {
    const { end, greyEnd, greyTotal } = this;
    let node = 1;
    while (node < this.firstLeaf) {
      const right = 2 * node + 1;
      if (greyEnd[node] === greyEnd[right]) node = right;
      else if (greyEnd[node] === end[right - 1] + greyTotal[right]) break;
      else node = right - 1;
    }
    return node;
  }

  private recomputeAbove(leaf: number): void {
    for (let node = (this.firstLeaf + leaf) >> 1; node >= 1; node >>= 1) this.recompute(node);
  }

  private recompute(node: number): void {
    const { total, end, greyTotal, greyEnd } = this;
    const left = 2 * node;
    const right = left + 1;
    total[node] = total[left] + total[right];
    end[node] = larger(end[right], end[left] + total[right]);
    greyTotal[node] = larger(greyTotal[left] + total[right], total[left] + greyTotal[right]);
    greyEnd[node] = larger(greyEnd[right], larger(end[left] + greyTotal[right], greyEnd[left] + total[right]));
  }
}
