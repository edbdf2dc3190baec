import type { Random } from '../../../search/random.js';

/** A dispatch rule. No rule suits all models, so search tries several and breeds from the best. */
export interface Style {
  /** Jobs are ranked by a time between their best start's earliest (0) and latest (1), and their deadline (2). */
  readonly due: number;
  /** How much sooner those are ranked that take much room, that add to stocks, and that cost much for their length. */
  readonly bulk: number;
  readonly gift: number;
  readonly slope: number;
  /** How far a job takes the rank of its chain, which then goes in one piece. */
  readonly together: number;
  /** How many of the first jobs compete for the next place. The one that can start first wins, but for its rank. */
  readonly rivals: number;
  readonly rank: number;
  /** A rival whose latest start is within this many average lengths waits no longer. */
  readonly margin: number;
  /** How much a long duration and a rise in the objective count against a job or a mode, beside a late start. */
  readonly length: number;
  readonly cost: number;
  /** Whether stocks are minded at all. If fixed steps drain one, a part of a schedule says little about it. */
  readonly stocks: number;
}

const VALUES: Record<keyof Style, readonly number[]> = {
  due: [0, 0.5, 0.8, 1, 1.2, 1.5, 2],
  bulk: [0, 0.3, 1, 3, 10, 1000],
  gift: [0, 1, 10, 1000],
  slope: [0, 0.3, 1, 2, 4, 10, 100],
  together: [0, 0.5, 0.9, 1],
  rivals: [1, 4, 10, 20, 40, 80],
  rank: [0.02, 0.05, 0.1, 0.2, 0.5, 1],
  margin: [0, 1, 2, 3, 5, 8],
  length: [0, 0.3, 0.6, 1, 1.5, 2.5, 4],
  cost: [0, 0.3, 1, 10],
  stocks: [0, 1],
};

const SERIAL: Style = {
  due: 1,
  bulk: 0,
  gift: 0,
  slope: 0,
  together: 0,
  rivals: 1,
  rank: 0.1,
  margin: 2,
  length: 1,
  cost: 0,
  stocks: 1,
};

/** Each is the best start for some kind of model. */
export const FIRST_STYLES: readonly Style[] = [
  SERIAL,
  { ...SERIAL, due: 0 },
  { ...SERIAL, bulk: 1000 },
  { ...SERIAL, together: 1, stocks: 0 },
  { ...SERIAL, due: 1.2, rivals: 20 },
  { ...SERIAL, due: 2, rivals: 40, rank: 0.05 },
  { ...SERIAL, due: 2 },
  { ...SERIAL, gift: 1000 },
  { ...SERIAL, together: 1 },
];

/** A style that differs in a trait or two, mostly by one step. */
export function varied(style: Style, random: Random): Style {
  const trait = random.pick(Object.keys(VALUES) as (keyof Style)[]);
  const values = VALUES[trait];
  const step = random.next() < 0.5 ? 1 : -1;
  const value = (random.next() < 0.6 ? values[values.indexOf(style[trait]) + step] : undefined) ?? random.pick(values);
  const next = { ...style, [trait]: value };
  return value === style[trait] || random.next() < 0.4 ? varied(next, random) : next;
}
