/** Equal cells of time. */
export class Grid {
  readonly width: number;
  readonly size: number;

  constructor(
    readonly origin: number,
    readonly end: number,
    maxCells: number,
  ) {
    this.width = Math.max(1, Math.ceil((end - origin) / maxCells));
    this.size = Math.max(1, Math.ceil((end - origin) / this.width));
  }

  /** The time since the origin, kept within the grid. */
  offsetOf(time: number): number {
    const offset = time - this.origin;
    return offset < 0 ? 0 : Math.min(offset, this.size * this.width);
  }
}

/**
 * For one resource, a whole price that is not negative on each cell of a grid, and nothing outside it; and the energy
 * that has been booked in each cell since the prices were set.
 */
export class Prices {
  /** The price of a unit of height from the origin until each cell. */
  private readonly before: Float64Array;
  private readonly price: Float64Array;
  /** Heights booked from each cell on, and corrections for the cells that they fill only in part. */
  private readonly rises: Float64Array;
  private readonly parts: Float64Array;

  constructor(
    private readonly grid: Grid,
    readonly capacity: number,
  ) {
    [this.before, this.price, this.rises, this.parts] = [0, 1, 2, 3].map(() => new Float64Array(grid.size + 1));
  }

  /** The price of a unit of height throughout. */
  get total(): number {
    return this.before[this.grid.size];
  }

  set(priceOf: (cell: number) => number): void {
    const { before, price, grid } = this;
    for (let cell = 0; cell < grid.size; cell++) {
      price[cell] = Math.max(0, Math.round(priceOf(cell)));
      before[cell + 1] = before[cell] + price[cell] * grid.width;
    }
    this.rises.fill(0);
    this.parts.fill(0);
  }

  between(from: number, to: number): number {
    return from < to ? this.until(to) - this.until(from) : 0;
  }

  book(from: number, to: number, height: number): void {
    if (from >= to) return;
    this.bookFrom(from, height);
    this.bookFrom(to, -height);
  }

  /** Calls back with each cell, and by how much its booked energy exceeds what it has. */
  forEachExcess(callback: (cell: number, excess: number) => void): void {
    for (let cell = 0, level = -this.capacity; cell < this.grid.size; cell++) {
      level += this.rises[cell];
      callback(cell, level * this.grid.width + this.parts[cell]);
    }
  }

  private until(time: number): number {
    const offset = this.grid.offsetOf(time);
    const cell = Math.floor(offset / this.grid.width);
    return this.before[cell] + this.price[cell] * (offset - cell * this.grid.width);
  }

  private bookFrom(time: number, height: number): void {
    const offset = this.grid.offsetOf(time);
    const cell = Math.floor(offset / this.grid.width);
    this.rises[cell] += height;
    this.parts[cell] -= height * (offset - cell * this.grid.width);
  }
}
