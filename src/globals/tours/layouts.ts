import { type Var, ZERO } from '../../engine/core/types.js';
import type { Spelling } from '../../engine/scheduling/sequences/tour.js';
import type { Hint } from '../../engine/search/problem.js';
import { type Constraint, type Model, type Scalar, Variable } from '../../flatzinc/model.js';
import type { Context } from '../context.js';

/** A variable whose value follows from the node that one slot holds. */
export interface Cell {
  readonly slot: number;
  valueFor(node: number): number;
  /** For a Boolean, the one node at which it differs from all others. */
  readonly node?: number;
}

/** A model's variables as slots that each hold a node: the one at a position, or else the neighbour of a node. */
export interface Layout {
  readonly size: number;
  readonly slots: number;
  readonly cells: ReadonlyMap<Variable, Cell>;
  readonly spelling: Spelling;
  /** The node that closes a plain sequence to a cycle. */
  readonly extraNode?: number;
  /** The position of each node, if the model has variables for that. */
  readonly ranks?: readonly Var[];
  readonly positions?: Positions;
  allows(slot: number, node: number): boolean;
}

/** A sequence's variables: the label of the node at each position, and if the model has that too, each node's rank. */
export interface Positions {
  readonly xs: readonly Scalar[];
  readonly labels: readonly number[];
  readonly ranks: readonly Scalar[];
  readonly firstRank: number;
}

/** The distinct values of `xs` are all of those from `first` on. */
export interface Permutation {
  readonly xs: readonly Scalar[];
  readonly first: number;
}

const MIN_SIZE = 3;
const MAX_SIZE = 1_500;
/** A model with more permutations than this is about something else. */
const MAX_PERMUTATIONS = 4;

const hasUsefulSize = ({ xs }: Permutation): boolean => xs.length >= MIN_SIZE && xs.length <= MAX_SIZE;

export function circuitsOf({ constraints }: Model): Permutation[] {
  const circuits = constraints
    .filter(({ name }) => name === 'tscumul_circuit' || name === 'tscumul_subcircuit')
    .map(({ args }) => ({ xs: args[0] as Scalar[], first: args[1] as number }));
  return circuits.length > MAX_PERMUTATIONS ? [] : circuits.filter(hasUsefulSize);
}

export function permutationsOf({ constraints }: Model, context: Context): Permutation[] {
  const { domains } = context.engine;
  const arrays = constraints
    .filter(({ name }) => name === 'fzn_all_different_int' || name === 'tscumul_inverse')
    .flatMap(({ args }) => args.filter((argument) => Array.isArray(argument)) as Scalar[][]);
  if (arrays.length > MAX_PERMUTATIONS) return [];
  return [...new Set(arrays)]
    .map((xs) => ({ xs, first: xs.reduce<number>((min, x) => Math.min(min, domains.min(context.int(x))), Infinity) }))
    .filter(({ xs, first }) => xs.every((x) => domains.max(context.int(x)) < first + xs.length))
    .filter(hasUsefulSize);
}

/** The array that `xs` is the inverse of, with the first index of each. */
function inverseOf({ constraints }: Model, xs: readonly Scalar[]): (Permutation & { ownFirst: number }) | undefined {
  const args = constraints.find(({ name, args }) => name === 'tscumul_inverse' && args.includes(xs))?.args;
  const other = args?.[0] === xs ? 2 : 0;
  return args && { xs: args[other] as Scalar[], first: args[other + 1] as number, ownFirst: args[3 - other] as number };
}

function cellsOf(xs: readonly Scalar[], values: readonly number[]): Map<Variable, Cell> {
  const valueFor = (node: number): number => values[node];
  return new Map(xs.flatMap((x, slot) => (x instanceof Variable ? [[x, { slot, valueFor }]] : [])));
}

/** Makes a cell of the Boolean of a reified equality or disequality, which is about `slot` holding `node`. */
function addTest(cells: Map<Variable, Cell>, { name, args }: Constraint, slot: number, node: number): void {
  const [test, isEquality] = [args.at(-1), name.endsWith('eq_reif')];
  if (test instanceof Variable) cells.set(test, { slot, node, valueFor: (at) => Number((at === node) === isEquality) });
}

/** Slot `i` holds the node after `i`, or the one before it. */
export function neighbourLayout(
  { constraints }: Model,
  context: Context,
  { xs, first }: Permutation,
  name: 'successors' | 'predecessors',
): Layout {
  const variables = xs.map((x) => context.int(x));
  const values = xs.map((_, node) => first + node);
  const integers = cellsOf(xs, values);
  const cells = new Map(integers);
  for (const constraint of constraints) {
    if (constraint.name !== 'int_eq_reif' && constraint.name !== 'int_ne_reif') continue;
    const [x, value] = constraint.args;
    const cell = integers.get(x as Variable);
    if (cell && typeof value === 'number') addTest(cells, constraint, cell.slot, value - first);
  }
  const holds = (slot: number, node: number): Hint => ({ variable: variables[slot], value: values[node] });
  return {
    size: xs.length,
    slots: xs.length,
    cells,
    spelling: { name, choice: (_, from, to) => (name === 'successors' ? holds(from, to) : holds(to, from)) },
    allows: (slot, node) => context.engine.equalities.allows(variables[slot], values[node]),
  };
}

/** Always true or always false. */
const settled = (holds: boolean): Hint => ({ variable: ZERO, value: Number(!holds) });

/** Slot `p` holds the node at position `p`. Positions at either end that are fixed are left out, with their nodes. */
export function positionLayout(model: Model, context: Context, { xs, first }: Permutation): Layout | undefined {
  const { domains, equalities } = context.engine;
  const isOpen = (x: Scalar): boolean => !domains.isFixed(context.int(x));
  const open = xs.slice(xs.findIndex(isOpen), xs.findLastIndex(isOpen) + 1);
  const variables = open.map((x) => context.int(x));
  const values = xs.map((_, k) => first + k).filter((value) => variables.some((x) => equalities.allows(x, value)));
  const slots = open.length;
  const inverse = inverseOf(model, xs);
  if (slots < MIN_SIZE || values.length !== slots) return undefined;
  const ranks = inverse ? values.map((value) => inverse.xs[value - inverse.first]) : [];
  const choice = (step: number, _: number, to: number): Hint =>
    step === slots || to === slots ? settled(step === to) : { variable: variables[step], value: values[to] };
  return {
    size: slots + 1,
    slots,
    extraNode: slots,
    ranks: ranks.map((x) => context.int(x)),
    positions: { xs: open, labels: values, ranks, firstRank: (inverse?.ownFirst ?? 0) + xs.findIndex(isOpen) },
    cells: cellsOf(open, values),
    spelling: { name: 'positions', choice },
    allows: (slot, node) => node < slots && equalities.allows(variables[slot], values[node]),
  };
}

/** Each variable is the position of a node, and `x[j] = x[i] + 1` says that slot `i` holds `j`. */
export function rankLayout({ constraints }: Model, context: Context, { xs, first }: Permutation): Layout | undefined {
  const variables = xs.map((x) => context.int(x));
  const nodes = new Map(xs.map((x, node) => [x, node]));
  const cells = new Map<Variable, Cell>();
  for (const constraint of constraints) {
    if (constraint.name !== 'int_lin_eq_reif' && constraint.name !== 'int_lin_ne_reif') continue;
    const [coefficients, operands, gap] = constraint.args as [number[], Scalar[], number];
    if (operands.length !== 2 || Math.abs(gap) !== 1) continue;
    const [tail, head] = [-gap, gap].map((sign) => nodes.get(operands[coefficients.indexOf(sign)]));
    if (tail !== undefined && head !== undefined && tail !== head) addTest(cells, constraint, tail, head);
  }
  const last = xs.length;
  if (cells.size < last) return undefined;
  const choice = (step: number, _: number, to: number): Hint =>
    step === last || to === last ? settled(step === to) : { variable: variables[to], value: first + step };
  const { domains } = context.engine;
  const min = (node: number): number => (node < last ? domains.min(variables[node]) : first + last);
  const max = (node: number): number => (node < last ? domains.max(variables[node]) : first + last);
  return {
    size: last + 1,
    slots: last + 1,
    extraNode: last,
    ranks: variables,
    cells,
    spelling: { name: 'ranks', choice },
    allows: (tail, head) =>
      tail !== head && (tail === last ? min(head) === first : min(tail) < max(head) && min(head) <= max(tail) + 1),
  };
}
