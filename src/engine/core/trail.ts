import { grown, int32s } from './arrays.js';
import type { Var } from './types.js';

/** A number that returns to its earlier value on backtracking. */
export type Cell = number & { readonly brand: 'Cell' };

/**
 * What has happened since the root, in order and by decision level: events (a lower bound rose), the notes that
 * propagators keep in order to explain them, and changes to cells. Events are stored by column.
 */
export class Trail {
  size = 0;
  /** The number of decisions in force. */
  depth = 0;

  variable = int32s<Var>(256);
  before = new Float64Array(256);
  after = new Float64Array(256);
  /** The variable's previous event. */
  previous = new Int32Array(256);
  source = new Int32Array(256);
  /** Whatever the source needs in order to explain the event. */
  cause = new Int32Array(256);
  level = new Int32Array(256);

  notes = new Float64Array(256);
  noteCount = 0;

  private cells = new Float64Array(16);
  private cellCount = 0;
  /** Pairs of a cell and its earlier value. */
  private undoLog = new Float64Array(64);
  private undoCount = 0;
  /** For each level, the sizes of the events, notes and undo log as it opened. */
  private marks = new Int32Array(64);

  push(x: Var, before: number, after: number, previous: number, source: number, cause: number): number {
    const event = this.size++;
    if (event === this.variable.length) this.grow();
    this.variable[event] = x;
    this.before[event] = before;
    this.after[event] = after;
    this.previous[event] = previous;
    this.source[event] = source;
    this.cause[event] = cause;
    this.level[event] = this.depth;
    return event;
  }

  /** Keeps a number until backtracking, and returns its index in `notes`. */
  note(value: number): number {
    if (this.noteCount === this.notes.length) this.notes = grown(this.notes, this.noteCount + 1);
    this.notes[this.noteCount] = value;
    return this.noteCount++;
  }

  newCell(value: number): Cell {
    this.cells = grown(this.cells, this.cellCount + 1);
    this.cells[this.cellCount] = value;
    return this.cellCount++ as Cell;
  }

  get(cell: Cell): number {
    return this.cells[cell];
  }

  set(cell: Cell, value: number): void {
    if (this.depth > 0) {
      if (this.undoCount === this.undoLog.length) this.undoLog = grown(this.undoLog, this.undoCount + 2);
      this.undoLog[this.undoCount++] = cell;
      this.undoLog[this.undoCount++] = this.cells[cell];
    }
    this.cells[cell] = value;
  }

  /** The first event of a level that is open. */
  startOf(level: number): number {
    return this.marks[3 * level];
  }

  openLevel(): void {
    const at = 3 * ++this.depth;
    this.marks = grown(this.marks, at + 3);
    this.marks[at] = this.size;
    this.marks[at + 1] = this.noteCount;
    this.marks[at + 2] = this.undoCount;
  }

  closeLevelsAbove(level: number): void {
    const at = 3 * (level + 1);
    this.depth = level;
    this.noteCount = this.marks[at + 1];
    for (const end = this.marks[at + 2]; this.undoCount > end; this.undoCount -= 2) {
      this.cells[this.undoLog[this.undoCount - 2]] = this.undoLog[this.undoCount - 1];
    }
  }

  private grow(): void {
    this.variable = grown(this.variable, this.size);
    this.before = grown(this.before, this.size);
    this.after = grown(this.after, this.size);
    this.previous = grown(this.previous, this.size);
    this.source = grown(this.source, this.size);
    this.cause = grown(this.cause, this.size);
    this.level = grown(this.level, this.size);
  }
}
