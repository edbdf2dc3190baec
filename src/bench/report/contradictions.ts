import { describeAnswer, hasSolution, isBetter, type Result } from '../result.js';

export interface Contradiction {
  cause: string;
  /** Another run that disagrees; `cause` is its answer. */
  rival?: Result;
  /** False where it is not known which of two runs is at fault. */
  wrong: boolean;
}

/** What shows an answer to be wrong without looking at other runs. */
function ownFault(result: Result): string | undefined {
  const { status, goal, objective, verification, known = {} } = result;
  if (verification?.outcome === 'rejected') return `the solution was rejected ${verification.detail}`;
  if (status === 'infeasible' && (known.status === 'optimal' || known.best !== undefined)) {
    return 'the suite has a solution';
  }
  if (!hasSolution(result)) return undefined;
  if (known.status === 'infeasible') return 'the suite says infeasible';
  const optimum = known.status === 'optimal' ? (known.best ?? known.bound) : undefined;
  if (isBetter(goal, objective, optimum) || (status === 'optimal' && isBetter(goal, optimum, objective))) {
    return `the suite's optimum is ${optimum}`;
  }
  if (isBetter(goal, objective, known.bound)) return `the suite's bound is ${known.bound}`;
  if (status === 'optimal' && isBetter(goal, known.best, objective)) return `the suite's best is ${known.best}`;
  return undefined;
}

function refutes(found: Result, proof: Result): boolean {
  if (!hasSolution(found)) return false;
  return (
    proof.status === 'infeasible' ||
    (proof.status === 'optimal' && isBetter(proof.goal, found.objective, proof.objective))
  );
}

/** Holds all the runs on one instance against the model, the suite and each other. */
export function findContradictions(results: Result[]): Map<Result, Contradiction> {
  const contradictions = new Map<Result, Contradiction>();
  for (const result of results) {
    const cause = ownFault(result);
    if (cause) contradictions.set(result, { cause, wrong: true });
  }
  const credible = results.filter((result) => !contradictions.has(result));
  for (const proof of credible) {
    const rivals = credible.filter((found) => refutes(found, proof));
    const verified = rivals.find(({ verification }) => verification?.outcome === 'verified');
    const rival = verified ?? rivals.at(0);
    if (!rival) continue;
    const cause = `${describeAnswer(rival)} (${verified ? 'verified' : 'unverified, so either may be wrong'})`;
    contradictions.set(proof, { cause, rival, wrong: verified !== undefined });
  }
  return contradictions;
}
