import type { Range } from '../core/equalities.js';
import type { Random } from './random.js';

/** The first branch of a decision. */
export interface Branch {
  readonly relation: '=' | '!=' | '<=' | '>';
  readonly value: number;
}

/** An open domain. Its ranges are worked out only for the choices that need them. */
export interface OpenDomain {
  readonly min: number;
  readonly max: number;
  ranges(): readonly Range[];
}

const mean = ({ min, max }: OpenDomain): number => Math.floor((min + max) / 2);

function valueAt(domain: OpenDomain, position: (size: number) => number): number {
  const ranges = domain.ranges();
  let index = position(ranges.reduce((size, [min, max]) => size + (max - min + 1), 0));
  let at = 0;
  for (; index > ranges[at][1] - ranges[at][0]; at++) index -= ranges[at][1] - ranges[at][0] + 1;
  return ranges[at][0] + index;
}

const median = (domain: OpenDomain): number => valueAt(domain, (size) => Math.floor((size - 1) / 2));
const anyValue = (domain: OpenDomain, random: Random): number => valueAt(domain, (size) => random.below(size));

function middle(domain: OpenDomain): number {
  const distance = (value: number): number => Math.abs(2 * value - domain.min - domain.max);
  const nearest = domain.ranges().map(([min, max]) => Math.max(min, Math.min(max, mean(domain))));
  return nearest.reduce((best, value) => (distance(value) < distance(best) ? value : best));
}

export const VALUE_CHOICES = {
  indomain: ({ min }) => ({ relation: '=', value: min }),
  indomain_min: ({ min }) => ({ relation: '=', value: min }),
  indomain_max: ({ max }) => ({ relation: '=', value: max }),
  indomain_middle: (domain) => ({ relation: '=', value: middle(domain) }),
  indomain_median: (domain) => ({ relation: '=', value: median(domain) }),
  indomain_random: (domain, random) => ({ relation: '=', value: anyValue(domain, random) }),
  indomain_split: (domain) => ({ relation: '<=', value: mean(domain) }),
  indomain_reverse_split: (domain) => ({ relation: '>', value: mean(domain) }),
  indomain_split_random: (domain, random) => ({ relation: random.below(2) ? '<=' : '>', value: mean(domain) }),
  indomain_interval: (domain) => {
    const [first, second] = domain.ranges();
    return { relation: '<=', value: second ? first[1] : mean(domain) };
  },
  outdomain_min: ({ min }) => ({ relation: '!=', value: min }),
  outdomain_max: ({ max }) => ({ relation: '!=', value: max }),
  outdomain_median: (domain) => ({ relation: '!=', value: median(domain) }),
  outdomain_random: (domain, random) => ({ relation: '!=', value: anyValue(domain, random) }),
} satisfies Record<string, (domain: OpenDomain, random: Random) => Branch>;

export type ValueChoice = keyof typeof VALUE_CHOICES;
