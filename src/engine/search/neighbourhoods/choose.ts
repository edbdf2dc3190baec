import type { Strategy } from '../portfolio.js';
import type { Problem } from '../problem.js';
import type { Random } from '../random.js';
import type { Searcher } from '../searcher.js';
import { LargeNeighbourhoodSearch } from './large-neighbourhood-search.js';
import type { Neighbourhood } from './neighbourhood.js';
import { TaskNeighbourhoods } from './task-neighbourhoods.js';
import { randomVariables, variableNeighbourhoods } from './variable-neighbourhoods.js';

/** Search in the neighbourhood that the model asks for and, if free, in those that its structure suggests. */
export function neighbourhoodSearch(searcher: Searcher, isFree: boolean, minimisesMakespan: boolean): Strategy {
  const { problem, random, tuning } = searcher;
  const chosen = requested(problem, random);
  if (!isFree) return new LargeNeighbourhoodSearch(searcher, chosen);

  const tasks = new TaskNeighbourhoods(problem, random, minimisesMakespan, tuning.regionSize);
  const byTask = tasks.all();
  const tasksSuffice = byTask.length > 0 && (minimisesMakespan || tasks.hasRegions);
  chosen.push(...byTask, ...(tasksSuffice ? [] : general(problem, random)));
  return new LargeNeighbourhoodSearch(searcher, chosen, tasks.hasRegions ? tasks : undefined);
}

function requested({ engine, plan: { relaxation } }: Problem, random: Random): Neighbourhood[] {
  if (!relaxation) return [];
  const { name, size, impose } = randomVariables(engine, relaxation.variables, random);
  return [{ name, size, impose: (solution) => impose(solution, 1 - relaxation.keepPercent / 100) }];
}

function general({ engine, plan, declared, objective }: Problem, random: Random): Neighbourhood[] {
  const searched = plan.steps.flatMap((step) => ('variables' in step ? step.variables : []));
  const variables = [...new Set(searched.length > 1 ? searched : declared)];
  return variableNeighbourhoods(
    engine,
    variables.filter((x) => x >> 1 !== (objective as number) >> 1 && !engine.domains.isFixed(x)),
    random,
  );
}
