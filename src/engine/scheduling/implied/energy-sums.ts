import type { Engine } from '../../core/engine.js';
import type { Lit, Var } from '../../core/types.js';
import type { Term } from '../../propagators/linear.js';
import { indicator } from '../../propagators/logic.js';
import { postLinear, term } from '../../propagators/post-linear.js';
import { isPlain, type Resource } from '../model/schedule.js';
import { postWays, type Use, type Way } from './ways.js';

const WEIGHT_ROUNDS = 300;
const WEIGHT_SCALE = 240;

/** A resource has this much energy to give: `rate * variable - unusable`. */
interface Supply {
  readonly rate: number;
  readonly variable: Var;
  readonly unusable: number;
}

/** For each way of a job, its energy on the resources that it uses. */
type Energies = readonly (readonly { readonly resource: number; readonly energy: number }[])[];

const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/**
 * The energy of the chosen ways fits on each resource: before `finish`, from which their tails are measured, or else
 * within their windows. So does a weighted sum over the resources, in which every job counts at least its cheapest way.
 */
export function* postEnergySums(
  engine: Engine,
  resources: readonly Resource[],
  jobs: readonly (readonly Way[])[],
  finish: Var | undefined,
): Generator<void, void> {
  if (jobs.every((ways) => ways.length === 1)) return;
  const counted = countedUses(engine, resources, jobs);
  const supplies = counted.map((uses, r) => supplyOf(engine, resources[r], [...uses], finish));
  const energies = jobs.map((ways) =>
    ways.map(({ uses }) =>
      uses
        .filter((use) => counted[use.demand.resource].has(use))
        .map((use) => ({ resource: use.demand.resource, energy: use.height * use.shortest })),
    ),
  );
  const literals: Lit[][] = [];
  const mixes = [...resources.keys()].map((r) => resources.map((_, other) => Number(other === r)));
  const timed = supplies.map(({ variable, rate }) => Number(variable === finish && rate > 0));
  if (timed.filter(Boolean).length > 1) mixes.push(timed, yield* bestWeights(engine, energies, supplies, timed));
  for (const weights of mixes) {
    postSum(weights);
    yield;
  }

  function postSum(weights: readonly number[]): void {
    const costs = energies.map((ways) => ways.map((way) => weighted(way, weights)));
    const total = (valueOf: (supply: Supply) => number): number =>
      supplies.reduce((sum, supply, r) => sum + weights[r] * valueOf(supply), 0);
    const { variable } = supplies[weights.findIndex(Boolean)];
    const [rate, unusable] = [total(({ rate }) => rate), total(({ unusable }) => unusable)];
    const most = costs.reduce((sum, ways) => sum + greatest(ways), 0);
    engine.steps += 20 * costs.reduce((sum, ways) => sum + ways.length, supplies.length);
    if (!Number.isSafeInteger(most + rate + total(({ unusable }) => Math.abs(unusable)))) return;
    if (most + unusable <= rate * engine.domains.min(variable)) return;

    let fixed = unusable;
    const terms: Term[] = [term(-rate, variable)];
    costs.forEach((ways, job) => {
      const cheapest = least(ways);
      fixed += cheapest;
      ways.forEach((cost, way) => {
        if (cost === cheapest) return;
        literals[job] ??= postWays(engine, jobs[job]);
        terms.push(term(cost - cheapest, indicator(engine, literals[job][way])));
      });
    });
    postLinear(engine, terms, -fixed);
  }
}

/** For each resource, the uses that surely take energy; of those, only the ones with a tail, if any has one. */
function countedUses(
  { domains }: Engine,
  resources: readonly Resource[],
  jobs: readonly (readonly Way[])[],
): Set<Use>[] {
  const taking = resources.map((): Use[] => []);
  for (const use of jobs.flat().flatMap((way) => way.uses))
    if (use.isSure && use.height * use.shortest > 0 && !use.demand.task.isEndless)
      taking[use.demand.resource].push(use);
  return taking.map((uses, r) => {
    const timed = uses.filter(({ tail }) => tail > -Infinity);
    return new Set(!isPlain(domains, resources[r]) ? [] : timed.length > 0 ? timed : uses);
  });
}

function supplyOf({ domains }: Engine, { capacity }: Resource, uses: readonly Use[], finish: Var | undefined): Supply {
  const head = least(uses.map((use) => use.earliestStart));
  const tail = least(uses.map((use) => use.tail));
  if (uses.length === 0) return { rate: 0, variable: capacity, unusable: 0 };
  if (finish === undefined || tail === -Infinity) {
    const length = Math.max(0, greatest(uses.map((use) => use.latestEnd)) - head);
    // A resource that stays unused may have a capacity below 0.
    return { rate: length, variable: capacity, unusable: length * Math.min(0, domains.min(capacity)) };
  }
  // For the same reason, its idle time counts only as far as the finish surely goes.
  const rate = Math.max(0, domains.max(capacity));
  return { rate, variable: finish, unusable: rate * Math.min(domains.min(finish), head + tail) };
}

function weighted(way: Energies[number], weights: readonly number[]): number {
  let sum = 0;
  for (const { resource, energy } of way) sum += weights[resource] * energy;
  return sum;
}

/** Weights that make the bound high: multiplicative updates towards the resources that the cheapest ways overload. */
function* bestWeights(
  engine: Engine,
  jobs: readonly Energies[],
  supplies: readonly Supply[],
  first: readonly number[],
): Generator<void, number[]> {
  let weights = first.map((weight, r) => weight && weight / supplies[r].rate);
  let best = { weights: [...first], bound: -Infinity };
  const used = [...first.keys()].filter((r) => first[r] > 0);
  for (let round = 1; round <= WEIGHT_ROUNDS; round++) {
    const loads = supplies.map(({ unusable }) => unusable);
    for (const ways of jobs) {
      const cheapest = ways.reduce((a, b) => (weighted(b, weights) < weighted(a, weights) ? b : a));
      for (const { resource, energy } of cheapest) loads[resource] += energy;
      engine.steps += 4 * ways.length;
    }
    const sum = (valueOf: (r: number) => number): number => used.reduce((a, r) => a + weights[r] * valueOf(r), 0);
    const bound = sum((r) => loads[r]) / sum((r) => supplies[r].rate);
    if (bound > best.bound) best = { weights, bound };
    const times = loads.map((load, r) => (first[r] > 0 ? load / supplies[r].rate : bound));
    const spread = Math.max(1, greatest(times) - least(times));
    weights = weights.map((weight, r) => weight * Math.exp((times[r] - bound) / spread / round ** 0.6));
    yield;
  }
  const heaviest = greatest(best.weights);
  return best.weights.map((weight) => Math.round((WEIGHT_SCALE * weight) / heaviest));
}
