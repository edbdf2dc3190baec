import type { Variable } from '../../flatzinc/model.js';
import type { Steps } from '../../flatzinc/pace.js';
import type { Slots } from './slots.js';
import { isConstant, LARGEST, type Sum } from './sums.js';

/** A sum is at least the total of `table` over the slots and their nodes (for positions, the arcs), plus `rest`. */
export interface ArcCosts {
  /** Infinite where a slot cannot hold a node. */
  readonly table: Float64Array;
  readonly rest: readonly (readonly [Variable, number])[];
  readonly isCertain: boolean;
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
export function* neighbourCosts(slots: Slots, terms: Sum['terms']): Steps<ArcCosts> {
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
export function* positionCosts(slots: Slots, terms: Sum['terms']): Steps<ArcCosts> {
  const { size, slots: count } = slots.layout;
  const rest = new Map(terms);
  const scopes = [...terms.keys()].map((variable) => [variable, ...slots.scopeOf(variable)] as const);
  const within = (first: number, last: number): Variable[] =>
    scopes.filter((scope) => scope[1] === first && scope[2] === last).map(([variable]) => variable);

  function* pairCosts(slot: number, other: number): Steps<Float64Array> {
    const total = new Float64Array(size * size).fill(Infinity);
    yield* slots.forEachPair(slot, other, (node, next) => (total[node * size + next] = 0));
    for (const variable of within(Math.min(slot, other), Math.max(slot, other))) {
      const [values, factor] = [new Float64Array(size * size), terms.get(variable) as number];
      let isDecided = true;
      yield* slots.forEachPair(slot, other, (node, next) => {
        isDecided &&= !Number.isNaN((values[node * size + next] = valueOf(slots, variable, factor)));
      });
      if (addTo(total, values)) rest.delete(variable);
    }
    return total;
  }
  function nodeCosts(slot: number): Float64Array {
    const total = rowOf(slots, slot, () => 0);
    for (const variable of within(slot, slot)) {
      const row = rowOf(slots, slot, () => valueOf(slots, variable, terms.get(variable) as number));
      if (addTo(total, row)) rest.delete(variable);
    }
    return total;
  }

  const table = new Float64Array(size * size).fill(Infinity);
  // Where most pairs of positions that matter are not neighbours, arcs would only mislead.
  const pairs = scopes.filter(([, first, last]) => last > first);
  if (2 * pairs.filter(([, first, last]) => last === first + 1).length <= pairs.length) {
    return { table: table.map((_, arc) => (arc % (size + 1) === 0 ? Infinity : 0)), rest: [...rest], isCertain: true };
  }
  const rows: Float64Array[] = [];
  for (let slot = 0; slot < count; slot++) {
    rows.push(nodeCosts(slot));
    if (slot > 0) (yield* pairCosts(slot - 1, slot)).forEach((cost, arc) => (table[arc] = Math.min(table[arc], cost)));
  }
  for (let node = 0; node < count; node++) {
    const inner = Math.min(...rows.slice(1, -1).map((row) => row[node]));
    const own = inner < Infinity ? inner : 0;
    for (let next = 0; next < count; next++) table[node * size + next] += own;
    table[count * size + node] = rows[0][node] - own;
    table[node * size + count] = rows[count - 1][node];
  }

  // A cost from the last position back to the first makes a cycle, which may as well start with any one node.
  const [open, closing] = [rest.size, yield* pairCosts(count - 1, 0)];
  const first = rows[0].findIndex((cost) => cost < Infinity);
  for (let node = 0; node < count && rest.size < open; node++) {
    table[node * size + count] += closing[node * size + first];
    if (node !== first) table[count * size + node] = Infinity;
  }
  return { table, rest: [...rest], isCertain: rest.size === open };
}
