import type { Engine } from '../../core/engine.js';
import type { Var } from '../../core/types.js';
import type { Assignment } from '../problem.js';
import type { Random } from '../random.js';
import type { Neighbourhood } from './neighbourhood.js';

/** Says which of the variables, by position, are to be free. */
type Selection = (solution: Assignment, share: number) => (i: number) => boolean;

function fixing(name: string, engine: Engine, variables: readonly Var[], select: Selection): Neighbourhood {
  return {
    name,
    size: variables.length,
    impose(solution, share) {
      const isFree = select(solution, share);
      return variables.every((x, i) => isFree(i) || engine.assumeValue(x, solution[x]));
    },
  };
}

export function randomVariables(engine: Engine, variables: readonly Var[], random: Random): Neighbourhood {
  return fixing('random variables', engine, variables, (_, share) => () => random.next() < share);
}

/** For any model: variables that stand together in it, or that have like values, tend to belong together. */
export function variableNeighbourhoods(engine: Engine, variables: readonly Var[], random: Random): Neighbourhood[] {
  /** Tests for lying in one of a few stretches that cover this share of the positions. */
  const stretches = (share: number): ((position: number) => boolean) => {
    const starts = Array.from({ length: 1 + random.below(3) }, () => random.below(variables.length));
    const length = (share * variables.length) / starts.length;
    return (position) => starts.some((start) => (position + variables.length - start) % variables.length < length);
  };
  return [
    randomVariables(engine, variables, random),
    fixing('adjacent variables', engine, variables, (_, share) => stretches(share)),
    fixing('like values', engine, variables, (solution, share) => {
      const rank: number[] = [];
      const byValue = random
        .shuffled([...variables.keys()])
        .sort((a, b) => solution[variables[a]] - solution[variables[b]]);
      byValue.forEach((i, position) => (rank[i] = position));
      engine.steps += 50 * variables.length;
      const isChosen = stretches(share);
      return (i) => isChosen(rank[i]);
    }),
  ];
}
