import type { ConflictListener } from '../core/analysis.js';
import { grown } from '../core/arrays.js';
import type { Domains } from '../core/domains.js';
import type { Lit, Var } from '../core/types.js';

export const NO_LITERAL = -1 as Lit;
const DECAY = 0.97;
const RESCALE_AT = 1e100;

/** How much each literal has had to do with recent conflicts (VSIDS), and a heap of them with the most active first. */
export class Activity implements ConflictListener {
  /** The number of conflicts that each variable took part in, by `x >> 1`. */
  conflicts = new Int32Array(64);
  /** These three are by atom: a literal and its negation, `literal >> 1`. */
  private score = new Float64Array(64);
  private heap = new Int32Array(64);
  /** One more than the position in the heap. */
  private slot = new Int32Array(64);
  private passive = new Uint8Array(0);
  private size = 0;
  private increment = 1;

  constructor(private readonly domains: Domains) {}

  bump(x: Var, bound: number): void {
    if (x >> 1 >= this.conflicts.length) this.conflicts = grown(this.conflicts, (x >> 1) + 1);
    this.conflicts[x >> 1]++;
    if (x >> 1 < this.passive.length && this.passive[x >> 1] === 1) return;
    const literal = this.domains.transientLiteral(x, bound);
    const atom = literal >> 1;
    if (atom >= this.score.length) this.reserve(atom + 1);
    this.score[atom] += this.increment;
    if (this.slot[atom] === 0) this.insert(literal);
    else this.siftUp(atom, this.slot[atom] - 1);
  }

  /** Keeps the bounds of `x` from becoming active. */
  pass(x: Var): void {
    this.passive = grown(this.passive, (x >> 1) + 1);
    this.passive[x >> 1] = 1;
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < RESCALE_AT) return;
    this.increment /= RESCALE_AT;
    for (let atom = 0; atom < this.score.length; atom++) this.score[atom] /= RESCALE_AT;
  }

  /** Forgets all conflicts so far, at a cost in the literals on the heap. */
  clear(): void {
    for (const atom of this.heap.subarray(0, this.size)) this.score[atom] = this.slot[atom] = 0;
    this.size = 0;
  }

  insert(literal: Lit): void {
    if (this.slot[literal >> 1] === 0) this.siftUp(literal >> 1, this.size++);
  }

  /** Takes out the most active literal. It may have been recycled since it went in. */
  pop(): Lit {
    if (this.size === 0) return NO_LITERAL;
    const top = this.heap[0];
    this.slot[top] = 0;
    if (--this.size > 0) this.siftDown(this.heap[this.size]);
    return (top << 1) as Lit;
  }

  /** Forgets the literals that no longer exist, so that their successors do not inherit a score. */
  dropRecycled(): void {
    const atoms = this.heap.slice(0, this.size);
    this.size = 0;
    this.slot.fill(0);
    for (let atom = 0; atom < this.score.length; atom++) {
      if (!this.domains.literals.exists((atom << 1) as Lit)) this.score[atom] = 0;
    }
    for (const atom of atoms) if (this.score[atom] > 0) this.insert((atom << 1) as Lit);
  }

  private reserve(atoms: number): void {
    this.score = grown(this.score, atoms);
    this.heap = grown(this.heap, atoms);
    this.slot = grown(this.slot, atoms);
  }

  private siftUp(atom: number, at: number): void {
    const { heap, score, slot } = this;
    for (let parent = (at - 1) >> 1; at > 0 && score[heap[parent]] < score[atom]; parent = (at - 1) >> 1) {
      slot[(heap[at] = heap[parent])] = at + 1;
      at = parent;
    }
    slot[(heap[at] = atom)] = at + 1;
  }

  private siftDown(atom: number): void {
    const { heap, score, slot, size } = this;
    let at = 0;
    for (let child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && score[heap[child + 1]] > score[heap[child]]) child++;
      if (score[heap[child]] <= score[atom]) break;
      slot[(heap[at] = heap[child])] = at + 1;
      at = child;
    }
    slot[(heap[at] = atom)] = at + 1;
  }
}
