import { spawnSync } from 'node:child_process';
import { InputError } from '../../flatzinc/input-error.js';
import { uniqueBy } from '../collections.js';
import { parseJson } from '../json.js';

interface Configuration {
  id: string;
  name: string;
  version: string;
  stdFlags?: string[];
}

export interface Solver extends Required<Configuration> {
  /** What `minizinc --solver` takes for it. */
  selector: string;
}

/** The solvers that may complete a verification, in order of preference. */
const refereeNames = ['gecode', 'chuffed', 'cp-sat', 'tscumul'];

/** By any part of the id, so that a second build, such as `org.tscumul.old`, is the same solver. */
function isKind({ id }: Pick<Configuration, 'id'>, kind: string): boolean {
  return id.toLowerCase().split('.').includes(kind);
}

export function isTscumul(solver: Solver): boolean {
  return isKind(solver, 'tscumul');
}

/** MiniZinc's answer in JSON, if it has one. */
function ask(minizinc: string, args: string[]): unknown {
  return parseJson(spawnSync(minizinc, args, { encoding: 'utf8' }).stdout);
}

export function installedSolvers(minizinc: string): Configuration[] {
  return (ask(minizinc, ['--solvers-json']) ?? []) as Configuration[];
}

/** MiniZinc resolves the name itself: it may be an id, a tag, `id@version` or a `.msc` file. */
function findSolver(minizinc: string, selector: string): Solver {
  const found = ask(minizinc, ['--solver-json', selector]) as Configuration | undefined;
  if (found) return { stdFlags: [], ...found, selector };
  const hint = selector === 'tscumul' ? 'run "tscumul install"' : `"${minizinc} --solvers" lists those it has`;
  throw new InputError(`--solver ${selector}`, `MiniZinc knows no such solver; ${hint}`);
}

export function findSolvers(minizinc: string, selectors: string[]): Solver[] {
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
export function refereesFor(finder: Pick<Configuration, 'id'>, installed: Configuration[]): string[] {
  return refereeNames
    .filter((kind) => !isKind(finder, kind))
    .flatMap((kind) => installed.find(({ id }) => id.endsWith(`.${kind}`))?.id ?? []);
}
