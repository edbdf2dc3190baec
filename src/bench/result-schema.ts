import { GOALS } from './result.js';

const string = { type: 'string' };
const number = { type: 'number' };
const integer = { type: 'integer' };

/** Keys that are not named here are allowed, so that a format can gain fields without a new version. */
function object(required: Record<string, object>, optional: Record<string, object> = {}): object {
  return { type: 'object', required: Object.keys(required), properties: { ...required, ...optional } };
}

/** The JSON schema of `Result`. */
export const resultSchema = object(
  {
    problem: string,
    instance: string,
    solver: object({ id: string, name: string, version: string }),
    timeLimit: { ...number, exclusiveMinimum: 0 },
    threads: { ...integer, minimum: 1 },
    freeSearch: { type: 'boolean' },
    status: { enum: ['optimal', 'feasible', 'infeasible', 'unknown'] },
    seconds: { ...number, minimum: 0 },
  },
  {
    seed: integer,
    goal: { enum: GOALS },
    objective: number,
    trace: { type: 'array', items: { type: 'array', items: number, minItems: 2, maxItems: 2 } },
    failure: object({ kind: { enum: ['error', 'hang'] }, message: string }),
    statistics: object({}),
    known: object({}, { status: { enum: ['optimal', 'infeasible', 'open'] }, best: number, bound: number }),
    verification: object({ outcome: { enum: ['verified', 'rejected', 'unverified'] }, detail: string }),
    solution: string,
    model: string,
    flags: { type: 'array', items: string },
    minizinc: string,
    machine: object({ host: string, cpu: string, cores: integer, memoryBytes: number, os: string }),
    started: string,
  },
);
