import type { Changeovers } from './structure.js';

/** A time that a resource spends on one family, or in one state. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly family: number;
}

export interface Block extends Run {
  end: number;
  tasks: number;
}

export interface Change {
  readonly start: number;
  readonly end: number;
  readonly from: number;
  readonly to: number;
}

/** In order of time: each batch, each unbroken stretch of a state, or each task of a machine. */
export function blocksOf(runs: readonly Run[], { kind }: Changeovers): Block[] {
  const joins = (block: Run, { start, end, family }: Run): boolean =>
    family === block.family && (kind === 'states' ? start <= block.end : start === block.start && end === block.end);
  const blocks: Block[] = [];
  for (const run of runs.toSorted((a, b) => a.start - b.start || a.end - b.end || a.family - b.family)) {
    const last = blocks.at(-1);
    if (last && joins(last, run)) Object.assign(last, { end: Math.max(last.end, run.end), tasks: last.tasks + 1 });
    else blocks.push({ ...run, tasks: 1 });
  }
  return blocks;
}

/** The model leaves open when in a gap the change is made. It is drawn as early as it can be. */
export function changesBetween(blocks: readonly Block[], { kind, times }: Changeovers): Change[] {
  const size = Math.sqrt(times.length);
  return blocks.slice(1).flatMap(({ start: next, family: to }, i) => {
    const { end: start, family: from } = blocks[i];
    const time = kind === 'states' && from === to ? 0 : times[(from - 1) * size + to - 1];
    // Tasks of no duration at one time may come in either order.
    const end = Math.min(next, start + time);
    return end > start ? [{ start, end, from, to }] : [];
  });
}
