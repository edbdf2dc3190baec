import type { Engine } from '../../core/engine.js';
import { type Lit, not, type Var } from '../../core/types.js';
import { allOf } from '../../propagators/logic.js';
import { valuesOf } from '../../propagators/values.js';
import { type Demand, type Job, openPresences } from './jobs.js';
import { probe } from './probe.js';
import type { Tails } from './tails.js';

const MAX_WAYS = 128;
/** A duration or a height with so few values is taken for a mode, whatever it is tied to. */
const FEW_VALUES = 4;

/** What is known of a demand, in one way, if its task is present. */
export interface Use {
  readonly demand: Demand;
  readonly isSure: boolean;
  readonly height: number;
  readonly shortest: number;
  readonly longest: number;
  readonly earliestStart: number;
  readonly latestStart: number;
  readonly latestEnd: number;
  readonly tail: number;
}

/** One of the cases that a job falls into. Exactly one of a job's ways holds. */
export interface Way {
  /** It holds if all of these do. */
  readonly literals: readonly Lit[];
  readonly uses: readonly Use[];
}

/**
 * Splits a job by its presences, durations and heights. Propagation tells which of them go together, so it makes no
 * difference how the model spells its modes.
 */
export function* findWays(engine: Engine, job: Job, tails: Tails): Generator<void, Way[]> {
  const ways: Way[] = [];
  const cases: Lit[][] = [[]];
  for (let literals = cases.shift(); literals; literals = cases.shift()) {
    const found = probe(engine, literals, () => ({ uses: usesOf(engine, job, tails), open: openParts(engine, job) }));
    if (!found) continue;
    const branches = branchesOf(engine, literals, found.open, MAX_WAYS - ways.length - cases.length);
    if (branches) cases.push(...branches.map((branch) => [...literals, branch]));
    else ways.push({ literals: shortened(engine, literals, found.uses), uses: found.uses });
    yield;
  }
  return ways;
}

/** A literal for each way, of which one must hold. */
export function postWays(engine: Engine, ways: readonly Way[]): Lit[] {
  const literals = ways.map((way) => allOf(engine, way.literals));
  engine.addClause(literals);
  return literals;
}

function usesOf(engine: Engine, job: Job, tails: Tails): Use[] {
  const { domains } = engine;
  engine.steps += 50 * job.length;
  return job
    .filter(({ task }) => !domains.isFalse(task.presence))
    .map((demand) => {
      const { task } = demand;
      return {
        demand,
        isSure: domains.isTrue(task.presence),
        height: domains.min(demand.height),
        shortest: domains.min(task.duration),
        longest: domains.max(task.duration),
        earliestStart: domains.min(task.interval.start),
        latestStart: domains.max(task.interval.start),
        latestEnd: task.end.max(domains),
        tail: tails(task),
      };
    });
}

interface OpenParts {
  readonly presence: Lit | undefined;
  /** The durations and heights of the present tasks, those with the fewest values first. */
  readonly sizes: readonly { readonly variable: Var; readonly least: number; readonly values?: number[] }[];
}

function openParts(engine: Engine, job: Job): OpenParts {
  const { domains, equalities } = engine;
  const present = job.filter(({ task }) => domains.isTrue(task.presence));
  const sizes = [...new Set(present.flatMap(({ task, height }) => [task.duration, height]))]
    .filter((x) => !domains.isFixed(x))
    .sort((a, b) => equalities.size(a) - equalities.size(b))
    .map((variable, i) => ({
      variable,
      least: domains.min(variable),
      values: i === 0 && equalities.size(variable) <= MAX_WAYS ? valuesOf(engine, variable) : undefined,
    }));
  return { presence: openPresences(engine, job).at(0), sizes };
}

/** Literals of which exactly one holds, at most `room` of them; or nothing if a further split would tell little. */
function branchesOf(
  engine: Engine,
  literals: readonly Lit[],
  { presence, sizes }: OpenParts,
  room: number,
): Lit[] | undefined {
  if (presence !== undefined) return room >= 2 ? [presence, not(presence)] : undefined;
  const values = sizes.at(0)?.values;
  if (!values || values.length > room) return undefined;
  if (values.length > FEW_VALUES) {
    const allLeast = sizes.map(({ variable, least }) => engine.domains.atMost(variable, least));
    if (sizes.length === 1 || probe(engine, [...literals, ...allLeast], () => true)) return undefined;
  }
  return values.map((value) => engine.equalities.literal(sizes[0].variable, value));
}

/** One literal that says as much as all of these, if there is one: mostly the presence of the chosen mode. */
function shortened(engine: Engine, literals: readonly Lit[], uses: readonly Use[]): readonly Lit[] {
  if (literals.length <= 1) return literals;
  const implied = new Set([...uses.filter((use) => use.isSure).map((use) => use.demand.task.presence), ...literals]);
  const impliesAll = (candidate: Lit): boolean | undefined =>
    probe(engine, [candidate], () => literals.every((literal) => engine.domains.isTrue(literal)));
  const same = [...implied].slice(0, FEW_VALUES).find(impliesAll);
  return same === undefined ? literals : [same];
}
