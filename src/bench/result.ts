/** What the suite says of an instance. */
export interface Known {
  status?: 'optimal' | 'infeasible' | 'open';
  best?: number;
  bound?: number;
}

/** A solver with its settings: one competitor in the report. */
export interface Entrant {
  solver: { id: string; name: string; version: string };
  /** In seconds, compilation included. */
  timeLimit: number;
  threads: number;
  freeSearch: boolean;
}

/** What is run: one entrant on one instance with one seed. */
export interface Run extends Entrant {
  problem: string;
  instance: string;
  seed?: number;
}

export const GOALS = ['minimize', 'maximize', 'satisfy'] as const;
export type Goal = (typeof GOALS)[number];

/** What the solver said, believed or not. */
export interface Answer {
  status: 'optimal' | 'feasible' | 'infeasible' | 'unknown';
  /** Until the answer was complete, or else until the run ended. */
  seconds: number;
  goal?: Goal;
  objective?: number;
  /** Seconds and objective of every solution. */
  trace?: [seconds: number, objective: number][];
  failure?: { kind: 'error' | 'hang'; message: string };
  statistics?: Record<string, unknown>;
}

export interface Verification {
  outcome: 'verified' | 'rejected' | 'unverified';
  /** Who decided, or why nobody could. */
  detail: string;
}

export interface Machine {
  host: string;
  cpu: string;
  cores: number;
  memoryBytes: number;
  os: string;
}

/** One line of a results file. */
export interface Result extends Run, Answer {
  known?: Known;
  verification?: Verification;
  /** As MiniZinc data; kept only when it was not verified. */
  solution?: string;
  model?: string;
  flags?: string[];
  minizinc?: string;
  machine?: Machine;
  started?: string;
}

export function instanceKey({ problem, instance }: Pick<Run, 'problem' | 'instance'>): string {
  return JSON.stringify([problem, instance]);
}

export function entrantKey({ solver, timeLimit, threads, freeSearch }: Entrant): string {
  return JSON.stringify([solver.id, solver.version, timeLimit, threads, freeSearch]);
}

/** Runs with the same key are compared with each other. */
export function heatKey(run: Run): string {
  return `${instanceKey(run)}${run.seed ?? ''}`;
}

export function runKey(run: Run): string {
  return heatKey(run) + entrantKey(run);
}

export function hasSolution({ status }: Answer): boolean {
  return status === 'optimal' || status === 'feasible';
}

/** Nothing is left to do: there is a proof, or a solution where any will do. */
export function isComplete({ status, goal }: Pick<Answer, 'status' | 'goal'>): boolean {
  return status === 'optimal' || status === 'infeasible' || (status === 'feasible' && goal === 'satisfy');
}

/** Solvers overrun the limit by different amounts, and a proof from that extra time does not count. */
export function isClosed(result: Result): boolean {
  return isComplete(result) && result.seconds <= result.timeLimit;
}

/** Whether objective `a` is strictly better than `b`. Floats that differ by rounding are equal. */
export function isBetter(goal: Goal | undefined, a: number | undefined, b: number | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  const tolerance = Number.isInteger(a) && Number.isInteger(b) ? 0 : 1e-6 * Math.max(1, Math.abs(a), Math.abs(b));
  return (goal === 'maximize' ? a - b : b - a) > tolerance;
}

/** The model did not compile, or the solver crashed before it had an answer. */
export function isError({ status, failure }: Answer): boolean {
  return status === 'unknown' && failure?.kind === 'error';
}

/** Such as `optimal 96`, `97`, `infeasible`, `no answer` or `error`. */
export function describeAnswer(answer: Answer): string {
  const { status, objective } = answer;
  if (status === 'unknown') return isError(answer) ? 'error' : 'no answer';
  if (objective === undefined) return status;
  return status === 'optimal' ? `optimal ${objective}` : String(objective);
}
