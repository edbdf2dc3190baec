import { Propagation } from '../../src/engine/core/engine.js';
import { neg } from '../../src/engine/core/types.js';
import { Board } from '../../src/engine/search/board.js';
import { Solver } from '../../src/engine/solver.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { Checker } from '../../src/globals/check.js';
import { load } from '../../src/globals/load.js';

export function accepts({ engine, context, objective }, { values, cost }) {
  engine.domains.trail.openLevel();
  const fits =
    engine.assumeMin(neg(objective), 0 - cost) &&
    values.every(([variable, value]) => engine.assumeValue(context.varOf(variable), value)) &&
    engine.propagate() === Propagation.Fixpoint;
  engine.backtrack(0);
  return fits;
}

/**
 * Minimises, and throws as soon as anything that an engine has learned or implied excludes the witness: a known
 * solution, as `values`, pairs of a variable and its value, and their `cost`. That matters for as long as it beats the
 * best solution found. Returns the last solution and its cost.
 */
export function solveWithWitness(model, witness, { seed, tuning, thresholds }) {
  const checker = new Checker(model);
  function* post(options) {
    const problem = yield* load(model, options);
    // Refiners run at every restart, at the root, and stay until they say that they are done.
    problem.engine.refiners.add(() => {
      if (witness?.cost < board.cost && !accepts(problem, witness)) throw new Error('the witness is excluded');
      return false;
    });
    return problem;
  }
  const problem = runToEnd(post({ thresholds }));
  let last;
  const board = new Board(problem.objective, {
    solution(assignment, finder) {
      const violation = checker.violation((last = problem.solutionOf(assignment)));
      if (violation) throw new Error(`${finder} violated ${violation}`);
    },
    bound(bound) {
      if (bound > witness?.cost) throw new Error(`the bound ${bound} excludes the witness, of cost ${witness.cost}`);
    },
  });
  runToEnd(new Solver(problem, board, { free: true, seed, tuning, repost: post }).run());
  if (witness && !last) throw new Error('there is a witness, but no solution was found');
  return { solution: last, cost: board.cost + 0 };
}
