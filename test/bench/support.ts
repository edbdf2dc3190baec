/** A result of the named solver, by default with no answer on a minimisation. */
export function result(name, fields = {}) {
  return {
    problem: 'p',
    instance: 'one',
    solver: { id: `org.example.${name}`, name, version: '1' },
    timeLimit: 10,
    threads: 1,
    freeSearch: false,
    goal: 'minimize',
    status: 'unknown',
    seconds: 10,
    ...fields,
  };
}

export const optimal = (objective, seconds = 1) => ({ status: 'optimal', objective, seconds });
export const feasible = (objective) => ({ status: 'feasible', objective });
export const infeasible = (seconds = 1) => ({ status: 'infeasible', seconds });
