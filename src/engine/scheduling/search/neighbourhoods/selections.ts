import type { Random } from '../../../search/random.js';
import type { Jobs } from '../../model/jobs.js';
import type { Layout } from './layout.js';

/** Chooses about this many of the jobs in view to be free. */
export type Selection = (count: number) => ArrayLike<number> & Iterable<number>;

/** Ways to choose jobs that are in each other's way. */
export function selectionsOf({ jobs, chainOf }: Jobs, layout: Layout, random: Random): Map<string, Selection> {
  /** Stretches overhang both ends, or the first and last jobs would hardly ever be free. */
  const stretch = (sorted: Int32Array, count: number): Int32Array => {
    const from = Math.floor(random.below(sorted.length + 1) - count / 2);
    const first = Math.max(0, Math.min(from, sorted.length - count));
    return sorted.subarray(first, first + count);
  };
  const some = (sorted: Int32Array, count: number): Int32Array => {
    const pool = sorted.slice();
    for (let i = 0; i < Math.min(count, pool.length); i++) {
      const k = i + random.below(pool.length - i);
      [pool[i], pool[k]] = [pool[k], pool[i]];
    }
    return pool.subarray(0, count);
  };
  const onSomeResources: Selection = (count) => {
    const chosen = new Set<number>();
    const isThere = (job: number): boolean =>
      layout.mode[job]?.uses.some(({ resource }) => chosen.has(resource)) ?? false;
    // The resources that one job could use are those that can trade work.
    let pool = new Int32Array(0);
    for (let tries = 0; tries < 8 && pool.length < 2 * count; tries++) {
      const { uses, modes } = jobs[layout.order[random.below(layout.order.length)]];
      for (let i = modes.length > 1 ? 2 : 1; i > 0; i--) chosen.add(random.pick(uses).resource);
      pool = layout.order.filter(isThere);
    }
    return stretch(pool, count);
  };
  const chainsAmong = (pool: Int32Array, count: number): Int32Array => {
    const chosen = new Set<number>();
    let size = 0;
    for (const job of some(pool, count)) {
      if (size >= count || chosen.has(chainOf[job])) continue;
      chosen.add(chainOf[job]);
      size += sizes[chainOf[job]];
    }
    return layout.order.filter((job) => chosen.has(chainOf[job]));
  };
  const sizes = new Int32Array(jobs.length);
  for (const chain of chainOf) sizes[chain]++;

  const selections = new Map<string, Selection>([
    ['a time window', (count) => stretch(layout.order, count)],
    ['random tasks', (count) => some(layout.order, count)],
    ['nearby tasks', (count) => some(stretch(layout.order, 3 * count), count)],
  ]);
  if (new Set(jobs.flatMap(({ uses }) => uses.map(({ resource }) => resource))).size > 2)
    selections.set('some resources', onSomeResources);
  if (sizes.some((size) => size > 1) && sizes.every((size) => size < jobs.length / 3)) {
    selections.set('whole chains', (count) => chainsAmong(layout.order, count));
    selections.set('nearby chains', (count) => chainsAmong(stretch(layout.order, 2 * count), count));
  }
  return selections;
}
