import { type Answer, GOALS, isComplete } from '../result.js';
import { superviseMiniZinc, type Workplace } from './supervisor.js';

/** How long past the limit a run may last, in seconds. MiniZinc first needs up to three to stop a solver itself. */
function grace(timeLimit: number): number {
  return 4 + timeLimit / 10;
}

const OUTPUT_FLAGS = ['--intermediate', '--statistics', '--output-mode', 'dzn', '--output-objective'];

function objectiveOf(solution: string): number | undefined {
  const objective = Number(/^_objective = (.*);$/m.exec(solution)?.[1]);
  return Number.isFinite(objective) ? objective : undefined;
}

/** Times one run of MiniZinc. The last solution comes back as MiniZinc data. */
export async function solve(
  workplace: Workplace,
  args: string[],
  timeLimit: number,
): Promise<{ answer: Answer; solution?: string }> {
  const trace: [number, number][] = [];
  const statistics: Record<string, unknown> = {};
  let goal: Answer['goal'];
  let solution: string | undefined;
  let claim: string | undefined;
  let answeredAt = 0;

  const killAfter = timeLimit + grace(timeLimit);
  const ending = await superviseMiniZinc(workplace, [...OUTPUT_FLAGS, ...args], killAfter, (message, seconds) => {
    if (message.type === 'solution') {
      solution = message.output?.dzn ?? '';
      answeredAt = seconds;
      const objective = objectiveOf(solution);
      if (objective !== undefined) trace.push([seconds, objective]);
    } else if (message.type === 'statistics') {
      Object.assign(statistics, message.statistics);
      goal ??= GOALS.find((name) => name === statistics.method);
    } else if (message.status === 'OPTIMAL_SOLUTION' || message.status === 'UNSATISFIABLE') {
      claim = message.status;
      answeredAt = seconds;
    }
  });

  let status: Answer['status'] = 'unknown';
  let { error } = ending;
  if (solution !== undefined) {
    status = claim === 'OPTIMAL_SOLUTION' ? 'optimal' : 'feasible';
    if (claim === 'UNSATISFIABLE') error ??= 'the solver gave a solution, then said that there is none';
  } else if (claim === 'UNSATISFIABLE') {
    status = 'infeasible';
  }

  const seconds = isComplete({ status, goal }) ? answeredAt : ending.seconds;
  const answer: Answer = { status, seconds, goal, objective: trace.at(-1)?.[1], trace, statistics };
  if (ending.hung) answer.failure = { kind: 'hang', message: `killed after ${killAfter.toFixed(1)} s` };
  else if (error) answer.failure = { kind: 'error', message: error };
  return { answer, solution };
}
