import { indices } from '../../../core/arrays.js';
import type { Job, Project } from './project.js';

/** The jobs by ascending key; ties keep the precedence order. */
export function orderBy(keys: ArrayLike<number>): Int32Array {
  return indices(keys.length).sort((a, b) => keys[a] - keys[b] || a - b);
}

const shortest = ({ modes }: Job): number => modes.reduce((least, { duration }) => Math.min(least, duration), Infinity);

/** For each job, the longest chain from its start to the makespan. */
export function remainingWork({ jobs }: Project): Float64Array {
  const remaining = new Float64Array(jobs.length);
  for (let j = jobs.length - 1; j >= 0; j--) {
    const after = jobs[j].successors.reduce((most, { job, lag }) => Math.max(most, lag + remaining[job]), jobs[j].tail);
    remaining[j] = shortest(jobs[j]) + after;
  }
  return remaining;
}
