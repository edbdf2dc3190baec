import type { Engine } from '../core/engine.js';
import { type Lit, not, type Var } from '../core/types.js';
import { type Block, sharedBlocksOf } from './blocks.js';
import { keepValues, type Posting } from './values.js';

/** Work between two pauses, in cells of the table. */
const CELLS_PER_STEP = 1_024;
/** A table that has this share of all combinations of its values may be posted as the combinations that it lacks. */
const DENSE = 0.75;
/** A fixed variable cuts a table down first if that leaves no more than one cell in so many. */
const SMALL_SECTION = 4;

/** The values of a column, ascending, each with what goes with it. */
type Column = readonly (readonly [value: number, supports: readonly number[]])[];

/**
 * Posts that the variables equal one of the rows, which lie one after another in `cells`.
 * Unless the table is dense, the clauses give domain consistency.
 */
export function* postRows(engine: Engine, xs: readonly Var[], cells: readonly number[]): Posting {
  if (xs.length === 2) return yield* postPairs(engine, xs, cells);
  const fixed = xs.length > 2 ? xs.findIndex((x) => engine.domains.isFixed(x)) : -1;
  if (fixed >= 0) {
    const section = sectionOf(cells, xs.length, fixed, engine.domains.min(xs[fixed]));
    yield;
    // Blocks are shared with other constraints, which saves more than a large section would.
    if (SMALL_SECTION * section.length <= cells.length) return yield* postRows(engine, xs.toSpliced(fixed, 1), section);
  }
  yield* postBlocks(engine, xs, yield* sharedBlocksOf(cells, xs.length));
}

/** The rows that have the value in this column, without the column. */
function sectionOf(cells: readonly number[], arity: number, column: number, value: number): number[] {
  const section: number[] = [];
  for (let row = 0; row < cells.length; row += arity) {
    if (cells[row + column] !== value) continue;
    for (let k = 0; k < arity; k++) if (k !== column) section.push(cells[row + k]);
  }
  return section;
}

/** A value needs one of the values that go with it. */
function* postPairs(engine: Engine, xs: readonly Var[], cells: readonly number[]): Posting {
  const { equalities } = engine;
  const supports = xs.map(() => new Map<number, number[]>());
  let count = 0;
  for (let at = 0; at < cells.length; at += 2) {
    if (at % CELLS_PER_STEP === 0 && at > 0) yield;
    if (!equalities.allows(xs[0], cells[at]) || !equalities.allows(xs[1], cells[at + 1])) continue;
    support(supports[0], cells[at], cells[at + 1]);
    support(supports[1], cells[at + 1], cells[at]);
    count++;
  }
  const columns = narrowed(engine, xs, supports);
  if (isDense(count, columns)) {
    const blocks = columns[0].map(([value, partners]) => [[value], partners]);
    return yield* postMissingRows(engine, xs, blocks, columns);
  }
  // Two values that go only with each other can share their literal.
  for (const [value, partners] of columns[1]) {
    if (partners.length === 1 && supports[0].get(partners[0])?.length === 1)
      equalities.tie(xs[0], partners[0], xs[1], value);
    if (++count % CELLS_PER_STEP === 0) yield;
  }
  yield* postSupports(engine, xs, columns, (k, partner) => equalities.literal(xs[1 - k], partner));
}

/** Each block has a literal, so that learning can speak of it, and a value needs one of its blocks. */
function* postBlocks(engine: Engine, xs: readonly Var[], all: readonly Block[]): Posting {
  const { equalities } = engine;
  const supports = xs.map(() => new Map<number, number[]>());
  const blocks: Block[] = [];
  let count = 0;
  for (const [i, whole] of all.entries()) {
    if (i % CELLS_PER_STEP === CELLS_PER_STEP - 1) yield;
    const block = whole.map((values, k) => values.filter((value) => equalities.allows(xs[k], value)));
    const size = combinationsOf(block);
    if (size === 0) continue;
    block.forEach((values, k) => values.forEach((value) => support(supports[k], value, blocks.length)));
    blocks.push(block);
    count += size;
  }
  const columns = narrowed(engine, xs, supports);
  if (blocks.length <= 1) return;
  if (combinationsOf(columns) - count <= xs.length * blocks.length && isDense(count, columns))
    return yield* postMissingRows(engine, xs, blocks, columns);

  const selectors: Lit[] = [];
  for (const block of blocks) {
    const own = block.findIndex((values, k) => values.length === 1 && supports[k].get(values[0])?.length === 1);
    const selector = own >= 0 ? equalities.literal(xs[own], block[own][0]) : engine.newBool();
    block.forEach((values, k) => {
      if (k !== own && values.length < columns[k].length)
        engine.addClause([not(selector), ...values.map((value) => equalities.literal(xs[k], value))]);
    });
    if (selectors.push(selector) % 256 === 0) yield;
  }
  yield* postSupports(engine, xs, columns, (_, block) => selectors[block]);
}

function support(supports: Map<number, number[]>, value: number, by: number): void {
  if (!supports.get(value)?.push(by)) supports.set(value, [by]);
}

/** Leaves each variable the values that have support. */
function narrowed(engine: Engine, xs: readonly Var[], supports: readonly Map<number, number[]>[]): Column[] {
  return supports.map((byValue, k) => {
    const column = [...byValue].sort((a, b) => a[0] - b[0]);
    if (column.length === 0) engine.addClause([]);
    else
      keepValues(
        engine,
        xs[k],
        column.map(([value]) => value),
      );
    return column;
  });
}

const combinationsOf = (columns: readonly (readonly unknown[])[]): number =>
  columns.reduce((product, { length }) => product * length, 1);

const isDense = (rows: number, columns: readonly Column[]): boolean => rows >= DENSE * combinationsOf(columns);

function* postSupports(
  engine: Engine,
  xs: readonly Var[],
  columns: readonly Column[],
  literalOf: (column: number, support: number) => Lit,
): Posting {
  let work = 0;
  for (const [k, column] of columns.entries()) {
    for (const [value, supports] of column) {
      const clause = [not(engine.equalities.literal(xs[k], value))];
      for (const by of supports) clause.push(literalOf(k, by));
      engine.addClause(clause);
      if ((work += supports.length) % CELLS_PER_STEP < supports.length) yield;
    }
  }
}

/** The numbers of a block's combinations. They have a digit for each column, which `digits` gives for each value. */
function numbersOf(block: Block, digits: readonly ReadonlyMap<number, number>[]): number[] {
  let numbers = [0];
  for (let k = 0; k < block.length; k++) {
    const longer: number[] = [];
    for (const number of numbers)
      for (const value of block[k]) longer.push(number * digits[k].size + (digits[k].get(value) as number));
    numbers = longer;
  }
  return numbers;
}

function* postMissingRows(
  engine: Engine,
  xs: readonly Var[],
  blocks: readonly Block[],
  columns: readonly Column[],
): Posting {
  const digits = columns.map((column) => new Map(column.map(([value], digit) => [value, digit])));
  const isListed = new Uint8Array(combinationsOf(columns));
  for (const [i, block] of blocks.entries()) {
    for (const number of numbersOf(block, digits)) isListed[number] = 1;
    if (i % 64 === 63) yield;
  }
  for (let number = isListed.indexOf(0); number >= 0; number = isListed.indexOf(0, number + 1)) {
    const clause: Lit[] = [];
    for (let k = xs.length - 1, rest = number; k >= 0; rest = Math.floor(rest / columns[k--].length))
      clause.push(not(engine.equalities.literal(xs[k], columns[k][rest % columns[k].length][0])));
    engine.addClause(clause);
    yield;
  }
}
