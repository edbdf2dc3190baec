/** The family of each task, and a square matrix with an entry for each family and the one that follows it. */
export class Families {
  /** The families that have tasks are numbered from 0. */
  readonly count: number;
  readonly of: Int32Array;
  /** For each family, how many tasks it has, and its row in the matrix. */
  private readonly members: Int32Array;
  private readonly row: Int32Array;
  private readonly width: number;

  /** `rows` gives each task's row from 0, and `cells` is the matrix row by row. */
  constructor(
    private readonly rows: readonly number[],
    private readonly cells: readonly number[],
  ) {
    this.row = Int32Array.from(new Set(rows));
    this.count = this.row.length;
    this.width = Math.sqrt(cells.length);
    const numbers = new Map([...this.row].map((row, family) => [row, family]));
    this.of = Int32Array.from(rows, (row) => numbers.get(row) as number);
    this.members = new Int32Array(this.count);
    for (const family of this.of) this.members[family]++;
  }

  select(tasks: readonly number[]): Families {
    return new Families(
      tasks.map((task) => this.rows[task]),
      this.cells,
    );
  }

  entry(from: number, to: number): number {
    return this.cells[this.row[from] * this.width + this.row[to]];
  }

  /** The entry for two tasks. */
  between(first: number, second: number): number {
    return this.entry(this.of[first], this.of[second]);
  }

  /** For each family, the least value over the families that another task can have; infinite if there is none. */
  leastOver(value: (family: number, other: number) => number): Float64Array {
    const least = new Float64Array(this.count).fill(Infinity);
    for (let family = 0; family < this.count; family++) {
      for (let other = 0; other < this.count; other++)
        if (other !== family || this.members[family] > 1) least[family] = Math.min(least[family], value(family, other));
    }
    return least;
  }

  /** The greatest value over the pairs of families that two tasks can have, or 0 if that is more. */
  greatest(value: (from: number, to: number) => number): number {
    return this.leastOver((from, to) => -value(from, to)).reduce((most, least) => Math.max(most, -least), 0);
  }
}
