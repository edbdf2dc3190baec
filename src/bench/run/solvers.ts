import { existsSync } from 'node:fs';
import { InputError } from '../../flatzinc/input-error.js';
import type { ListedSolver, NativeMiniZinc } from '../../minizinc/native.js';
import { uniqueBy } from '../collections.js';

export interface Solver extends Required<ListedSolver> {
  /** What `minizinc --solver` takes for it. */
  selector: string;
}

/** The solvers that may complete a verification, in order of preference. */
const REFEREE_NAMES = ['gecode', 'chuffed', 'cp-sat', 'tscumul'];

/** By any part of the id, so that a second build, such as `org.tscumul.old`, is the same solver. */
function isKind({ id }: Pick<ListedSolver, 'id'>, kind: string): boolean {
  return id.toLowerCase().split('.').includes(kind);
}

export function isTscumul(solver: Pick<Solver, 'id'>): boolean {
  return isKind(solver, 'tscumul');
}

function findSolver(minizinc: NativeMiniZinc, selector: string): Solver {
  const found = minizinc.solver(selector);
  if (found) return { stdFlags: [], ...found, selector };
  if (/\.msc$/i.test(selector) && existsSync(selector)) {
    const cause = 'MiniZinc takes only JSON with the keys that it knows, as UTF-8 with no byte-order mark, named *.msc';
    throw new InputError(selector, `not a solver configuration: ${cause}`);
  }
  const hint = selector === 'tscumul' ? 'run "tscumul install"' : `"${minizinc.command} --solvers" lists those it has`;
  throw new InputError(`--solver ${selector}`, `MiniZinc knows no such solver; ${hint}`);
}

export function findSolvers(minizinc: NativeMiniZinc, selectors: string[]): Solver[] {
  const solvers = selectors.map((selector) => findSolver(minizinc, selector));
  const distinct = uniqueBy(solvers, ({ id, version }) => `${id}@${version}`);
  const twin = solvers.find((solver) => !distinct.includes(solver));
  if (twin) {
    const cause = `${twin.id} ${twin.version} is given twice; to compare two builds, give each its own id or version`;
    throw new InputError(`--solver ${twin.selector}`, cause);
  }
  return solvers;
}

/** The ids of the installed solvers that may judge a solution of `finder`. */
export function refereesFor(finder: Pick<ListedSolver, 'id'>, installed: ListedSolver[]): string[] {
  return REFEREE_NAMES.filter((kind) => !isKind(finder, kind)).flatMap(
    (kind) => installed.find(({ id }) => id.endsWith(`.${kind}`))?.id ?? [],
  );
}
