import type { Domains } from '../../engine/core/domains.js';
import type { Engine } from '../../engine/core/engine.js';
import { type Lit, TRUE, type Var } from '../../engine/core/types.js';
import type { Interval } from '../../engine/scheduling/model/task.js';
import { requireSameLength } from '../predicate.js';
import { Refusal } from '../refusal.js';

const MAX_TOTAL = 2 ** 52;

export function intervalsOf(
  presence: readonly Lit[] | true,
  start: readonly Var[],
  duration: readonly Var[],
): Interval[] {
  requireSameLength(start, duration, presence === true ? start : presence);
  return start.map((_, i) => ({
    presence: presence === true ? TRUE : presence[i],
    start: start[i],
    duration: duration[i],
  }));
}

/** Levels and loads are doubles, so their sums must stay exact. */
export const hasExactTotal = (domains: Domains, xs: readonly Var[]): boolean =>
  xs.reduce((sum, x) => sum + Math.max(-domains.min(x), domains.max(x)), 0) <= MAX_TOTAL;

export function requireExactTotal({ domains }: Engine, what: string, xs: readonly Var[]): void {
  if (!hasExactTotal(domains, xs))
    throw new Refusal(`its ${what} could add up to more than ${MAX_TOTAL}; give them smaller domains`);
}
