import type { Variable } from '../../flatzinc/model.js';
import type { Steps } from '../../flatzinc/pace.js';
import type { Slots } from './slots.js';
import { isConstant, LARGEST, type Sum } from './sums.js';

/** Of a longer sequence, one pair of positions in the middle stands for all, since the work is cubic. */
const MAX_TABULATED = 100;

/** A sum is at least the total of `table` over the arcs of the tour, plus the terms of `rest`. */
export interface ArcCosts {
  /** Infinite for an arc that cannot be taken. */
  readonly table: Float64Array;
  readonly rest: readonly (readonly [Variable, number])[];
  readonly isCertain: boolean;
}

export function* arcCostsOf(slots: Slots, terms: Sum['terms']): Steps<ArcCosts> {
  const { size, spelling } = slots.layout;
  const costs = yield* (spelling.name === 'positions' ? positionCosts : neighbourCosts)(slots, terms);
  if (spelling.name !== 'predecessors') return costs;
  return { ...costs, table: costs.table.map((_, arc) => costs.table[(arc % size) * size + Math.floor(arc / size)]) };
}

/** The value of a term as the slots stand: infinite if they cannot stand so, and NaN if they do not decide it. */
function valueOf({ evaluator }: Slots, variable: Variable, factor: number): number {
  const sum = evaluator.valueOf(variable);
  if (!sum) return Infinity;
  return isConstant(sum) && Math.abs(factor * sum.constant) < LARGEST / 2 ** 12 ? factor * sum.constant : NaN;
}

/** Adds `values` to `table` unless some of them are not decided. */
function addTo(table: Float64Array, values: Float64Array): boolean {
  if (values.includes(NaN)) return false;
  for (let k = 0; k < values.length; k++) table[k] += values[k];
  return true;
}

function rowOf(slots: Slots, slot: number, value: () => number): Float64Array {
  const row = new Float64Array(slots.layout.size).fill(Infinity);
  slots.forEachNode(slot, (node) => (row[node] = value()));
  return row;
}

/** For a layout whose slots are nodes. */
function* neighbourCosts(slots: Slots, terms: Sum['terms']): Steps<ArcCosts> {
  const { size } = slots.layout;
  const table = new Float64Array(size * size);
  for (let slot = 0; slot < size; slot++, yield)
    table.set(
      rowOf(slots, slot, () => 0),
      slot * size,
    );
  const rest: [Variable, number][] = [];
  for (const [variable, factor] of terms) {
    const [slot, last] = slots.scopeOf(variable);
    const row = slot === last && rowOf(slots, slot, () => valueOf(slots, variable, factor));
    if (!row || !addTo(table.subarray(slot * size), row)) rest.push([variable, factor]);
    yield;
  }
  return { table, rest, isCertain: true };
}

/** For a layout whose slots are positions. An arc or a node costs the least that it does at any position. */
function* positionCosts(slots: Slots, terms: Sum['terms']): Steps<ArcCosts> {
  const { size, slots: count } = slots.layout;
  const open = new PositionTerms(slots, terms);
  const table = new Float64Array(size * size);
  for (let node = 0; node < size; node++) table[node * size + node] = Infinity;
  if (!open.areMostlyAdjacent()) return { table, rest: [...terms], isCertain: true };

  table.fill(Infinity);
  const isSampled = count > MAX_TABULATED;
  const rows: Float64Array[] = [];
  for (let slot = 0; slot < count; slot++, yield) {
    rows.push(open.takeAt(slot));
    if (isSampled && slot !== count >> 1) open.drop(slot - 1, slot);
    else if (slot > 0)
      (yield* open.takeAcross(slot - 1, slot)).forEach((cost, arc) => (table[arc] = Math.min(table[arc], cost)));
  }
  for (let node = 0; node < count; node++) {
    const inner = Math.min(...rows.slice(1, -1).map((row) => row[node]));
    const own = inner < Infinity ? inner : 0;
    for (let next = 0; next < count; next++) table[node * size + next] += own;
    table[count * size + node] = rows[0][node] - own;
    table[node * size + count] = rows[count - 1][node];
  }

  // A cost from the last position back to the first makes a cycle, which may as well start with any one node.
  const left = open.rest.size;
  const closing = yield* open.takeAcross(count - 1, 0);
  const isCycle = open.rest.size < left;
  const first = rows[0].findIndex((cost) => cost < Infinity);
  for (let node = 0; node < count && isCycle; node++) {
    table[node * size + count] += closing[node * size + first];
    if (node !== first) table[count * size + node] = Infinity;
  }
  return { table, rest: [...open.rest], isCertain: !isCycle && !isSampled };
}

/** The terms of a sum by the positions that they depend on. Those that get tabulated leave `rest`. */
class PositionTerms {
  readonly rest: Map<Variable, number>;
  private readonly byScope = new Map<string, [Variable, number][]>();

  constructor(
    private readonly slots: Slots,
    terms: Sum['terms'],
  ) {
    this.rest = new Map(terms);
    for (const term of terms) {
      const scope = String(slots.scopeOf(term[0]));
      if (!this.byScope.get(scope)?.push(term)) this.byScope.set(scope, [term]);
    }
  }

  /** Where most pairs of positions that matter are not neighbours, arcs would only mislead. */
  areMostlyAdjacent(): boolean {
    const pairs = [...this.rest.keys()].map((x) => this.slots.scopeOf(x)).filter(([first, last]) => last > first);
    return 2 * pairs.filter(([first, last]) => last === first + 1).length > pairs.length;
  }

  /** The cost of each node at a position. */
  takeAt(slot: number): Float64Array {
    const total = rowOf(this.slots, slot, () => 0);
    for (const [variable, factor] of this.within(slot, slot)) {
      const row = rowOf(this.slots, slot, () => valueOf(this.slots, variable, factor));
      if (addTo(total, row)) this.rest.delete(variable);
    }
    return total;
  }

  /** The cost of each pair of nodes at two positions. */
  *takeAcross(slot: number, other: number): Steps<Float64Array> {
    const { slots } = this;
    const { size } = slots.layout;
    const total = new Float64Array(size * size).fill(Infinity);
    yield* slots.forEachPair(slot, other, (node, next) => (total[node * size + next] = 0));
    for (const [variable, factor] of this.within(slot, other)) {
      const values = new Float64Array(size * size);
      let isDecided = true;
      yield* slots.forEachPair(slot, other, (node, next) => {
        isDecided &&= !Number.isNaN((values[node * size + next] = valueOf(slots, variable, factor)));
      });
      if (addTo(total, values)) this.rest.delete(variable);
    }
    return total;
  }

  drop(slot: number, other: number): void {
    for (const [variable] of this.within(slot, other)) this.rest.delete(variable);
  }

  private within(slot: number, other: number): [Variable, number][] {
    return this.byScope.get(String([Math.min(slot, other), Math.max(slot, other)])) ?? [];
  }
}
