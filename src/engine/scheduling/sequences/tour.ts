import type { Var } from '../../core/types.js';
import type { Term } from '../../propagators/linear.js';
import type { Assignment, Hint } from '../../search/problem.js';
import type { Formula } from './formula.js';

/** A cost of `rate * variable`, where the variable is at least each node's value plus its tail. */
export interface Peak {
  readonly variable: Var;
  readonly rate: number;
  readonly tails: Float64Array;
}

/**
 * A quantity that is carried along a tour, such as time or load. On an arc, the value at its tail is at most `ceiling`,
 * and the value at its head is at least `floor` and at least the tail's plus `lag`. Each may be infinite.
 */
export interface Dimension {
  /** Each node's value, if it has one. */
  readonly variables: readonly (Var | undefined)[];
  readonly lag: Float64Array;
  readonly floor: Float64Array;
  readonly ceiling: Float64Array;
  /** A node costs its `rate` for each unit by which its value exceeds its `due`. */
  readonly rate: Float64Array;
  readonly due: Float64Array;
  readonly peak: Peak | undefined;
}

/** For each node, those that share its route, and those that come anywhere before it or after it. */
export type Ties = Record<'mates' | 'earlier' | 'later', readonly (readonly number[])[]>;

/** How a model's variables spell a tour. */
export interface Spelling {
  readonly name: 'successors' | 'predecessors' | 'positions' | 'ranks';
  /** What it means that the tour takes this arc after `step` others. */
  choice(step: number, from: number, to: number): Hint;
}

/**
 * A sequence or a set of routes as one cycle through nodes, in plain numbers. The arc from `i` to `j` has the number
 * `i * size + j`. Constraints that do not fit are left out, so only the engine can tell whether a tour is a solution.
 */
export interface Tour {
  readonly size: number;
  /** Where the cycle starts and ends. A plain sequence has an extra node for this. */
  readonly anchor: number;
  /** Nodes at which every dimension starts afresh, the anchor first. They divide the tour into routes. */
  readonly depots: readonly number[];
  /** Infinite for an arc that is not allowed. A node is skipped by its arc to itself. */
  readonly cost: Float64Array;
  readonly dimensions: readonly Dimension[];
  readonly ties: Ties;
  /** The objective is at least the cost of the arcs, plus these terms and `constant`. */
  readonly otherCosts: readonly Term[];
  readonly constant: number;
  /** Whether all of this holds in every solution, so that bounds may rest on it. */
  readonly isCertain: boolean;
  readonly spelling: Spelling;
  /** For a sequence whose order decides all else, the model as a function of that order. */
  readonly formula: Formula | undefined;
}

export const isCharged = ({ rate, peak }: Dimension): boolean => peak !== undefined || rate.some((r) => r > 0);

export const hasArcCosts = ({ cost }: Tour): boolean => cost.some((c) => c !== 0 && c < Infinity);

export const hasCosts = (tour: Tour): boolean => hasArcCosts(tour) || tour.dimensions.some(isCharged);

/**
 * The nodes that a solution visits, from the anchor on. Undefined if it lacks one that the tour must have, as it can
 * when the tour was read at a root that only allowed better solutions.
 */
export function stopsOf({ size, anchor, cost, spelling }: Tour, solution: Assignment): number[] | undefined {
  const nodes = [...Array(size).keys()];
  const stops = new Set<number>();
  for (let from: number | undefined = anchor; from !== undefined && !stops.has(from);) {
    const [step, tail]: number[] = [stops.size, from];
    stops.add(from);
    from = nodes.find((to) => {
      const { variable, value } = spelling.choice(step, tail, to);
      return solution[variable] === value;
    });
  }
  return nodes.every((node) => stops.has(node) || cost[node * size + node] < Infinity) ? [...stops] : undefined;
}

export function describeTour(tour: Tour): string {
  const { size, depots, dimensions, ties, spelling } = tour;
  const costs = [hasArcCosts(tour) && 'arcs', dimensions.some(isCharged) && 'dimensions'].filter(Boolean);
  const hasExtraNode = spelling.name === 'positions' || spelling.name === 'ranks';
  return [
    hasExtraNode ? `a sequence of ${size - 1} as ${spelling.name}` : `a tour of ${size} as ${spelling.name}`,
    depots.length > 1 && `${depots.length} depots`,
    dimensions.length > 0 && `${dimensions.length} dimension${dimensions.length > 1 ? 's' : ''}`,
    ties.mates.some(({ length }) => length > 0) && 'shared routes',
    ties.earlier.some(({ length }) => length > 0) && 'precedences',
    costs.length > 0 && `costs on ${costs.join(' and ')}`,
    tour.formula && 'the objective as a function of the order',
  ]
    .filter(Boolean)
    .join(', ');
}
