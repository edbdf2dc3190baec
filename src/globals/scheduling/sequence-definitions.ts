// What set-ups, states and the cost of a sequence mean, for the checker. Nothing here comes from the engine.
import type { Span } from './definitions.js';

/** A span with its row and column in a matrix, from 1. */
interface Member extends Span {
  readonly family: number;
}

/** The present ones by start, and then by position. */
const inOrder = (spans: readonly Span[], family: readonly number[]): Member[] =>
  spans.flatMap((span, i) => (span.present ? { ...span, family: family[i] } : [])).sort((a, b) => a.start - b.start);

const entryOf = (matrix: readonly number[], a: Member, b: Member): number =>
  matrix[(a.family - 1) * Math.sqrt(matrix.length) + b.family - 1];

const precedes = (matrix: readonly number[], a: Member, b: Member): boolean =>
  a.start + a.duration + entryOf(matrix, a, b) <= b.start;

export function keepSetups(spans: readonly Span[], family: readonly number[], setup: readonly number[]): boolean {
  const order = inOrder(spans, family);
  return (
    spans.every(({ duration }) => duration >= 0) &&
    order.slice(1).every((b, i) => order[i].start < b.start && precedes(setup, order[i], b))
  );
}

export function costOfSequence(spans: readonly Span[], family: readonly number[], cost: readonly number[]): number {
  const order = inOrder(spans, family);
  return order.slice(1).reduce((sum, b, i) => sum + entryOf(cost, order[i], b), 0);
}

export function keepStates(
  spans: readonly Span[],
  state: readonly number[],
  transition: readonly number[],
  inBatches: boolean,
): boolean {
  const order = inOrder(spans, state);
  const longest = transition.reduce((most, time) => Math.max(most, time), 0);
  const mayMeet = (a: Member, b: Member): boolean =>
    a.family === b.family && (!inBatches || (a.start === b.start && a.duration === b.duration));
  const keepsClear = (a: Member, i: number): boolean => {
    for (let j = i + 1; j < order.length && order[j].start < a.start + a.duration + longest; j++) {
      const b = order[j];
      if (!mayMeet(a, b) && !precedes(transition, a, b) && !precedes(transition, b, a)) return false;
    }
    return true;
  };
  return spans.every(({ duration }) => duration >= 0) && order.every(keepsClear);
}
