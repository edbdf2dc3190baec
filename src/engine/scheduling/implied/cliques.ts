import type { Compatibility } from './compatibility.js';

/** Sets of tasks of which no two can overlap, longest in all first: one grown greedily from each task. */
export function findCliques(compatibility: Compatibility): number[][] {
  const { durations } = compatibility;
  const cliques = new Map<string, number[]>();
  for (const seed of durations.keys()) {
    const clique = [seed];
    let candidates = [...durations.keys()].filter((task) => compatibility.clash(seed, task));
    while (candidates.length > 0) {
      const rivals = (task: number): number[] => candidates.filter((other) => compatibility.clash(task, other));
      const promise = candidates.map((task) => 2 * durations[task] + lengthOf(rivals(task), durations));
      const next = candidates[promise.indexOf(Math.max(...promise))];
      clique.push(next);
      candidates = rivals(next);
    }
    cliques.set(clique.sort((a, b) => a - b).join(), clique);
  }
  return [...cliques.values()].sort((a, b) => lengthOf(b, durations) - lengthOf(a, durations));
}

const lengthOf = (tasks: readonly number[], durations: readonly number[]): number =>
  tasks.reduce((sum, task) => sum + durations[task], 0);
