import type { Engine } from '../../core/engine.js';
import { neg, positive, type Var, ZERO } from '../../core/types.js';
import type { Term } from '../../propagators/linear.js';
import { type Dimension, isCharged, type Peak } from './tour.js';

/** If the tour goes from `tail` to `head`, then `from + length <= to`. Either variable may be ZERO. */
export interface Lag {
  readonly tail: number;
  readonly head: number;
  readonly from: Var;
  readonly length: number;
  readonly to: Var;
}

const MAX_DIMENSIONS = 8;
/** A variable belongs to a node that has at least this share of its lags. A few nodes may have one in common. */
const OWN_SHARE = 0.25;
/** The most variables to look at for what follows from the value at one node. */
const MAX_FOLLOWERS = 24;

/** A variable as the value of one node. Lags join ports into a dimension, which is kept as a union-find tree. */
class Port {
  private parent: Port = this;

  constructor(
    readonly node: number,
    readonly variable: Var,
    /** Variables that are at least this one plus a length, whatever the tour. */
    readonly followers: ReadonlyMap<Var, number>,
  ) {}

  root(): Port {
    while (this.parent !== this.parent.parent) this.parent = this.parent.parent;
    return this.parent;
  }

  join(other: Port): void {
    this.root().parent = other.root();
  }
}

/** Sorts the lags of a tour's arcs into dimensions, and finds the costs that depend on each. */
export function* dimensionsOf(
  engine: Engine,
  size: number,
  lags: readonly Lag[],
  costs: readonly Term[],
): Generator<void, Dimension[]> {
  const bounds = lags.filter(({ from, to }) => from === ZERO || to === ZERO);
  const links = yield* alongArcs(
    size,
    lags.filter(({ from, to }) => from !== ZERO && to !== ZERO),
  );
  const groups = yield* portsOf(engine, size, links);
  const unclaimed = new Map(costs.map(({ variable, coefficient }) => [variable, coefficient]));
  const dimensions: Dimension[] = [];
  for (const ports of groups.slice(0, MAX_DIMENSIONS)) {
    const arcs = yield* arcsOf(engine, ports, [...links, ...bounds, ...bounds.map(mirrored)]);
    const variables = ports.map((port) => port?.variable);
    dimensions.push({ variables, ...arcs, ...chargesOf(engine, ports, unclaimed) });
  }
  return dimensions;
}

const flipped = (x: Var): Var => (x === ZERO ? x : neg(x));
const mirrored = (lag: Lag): Lag => ({ ...lag, from: flipped(lag.to), to: flipped(lag.from) });

/** Turns each lag so that it leads from a variable of its tail to one of its head. */
function* alongArcs(size: number, lags: readonly Lag[]): Generator<void, Lag[]> {
  // For each variable, its lags at each node, and last of all their total.
  const counts = new Map<Var, Int32Array>();
  for (const [i, { tail, head, from, to }] of lags.entries()) {
    for (const x of [positive(from), positive(to)]) {
      const count = counts.get(x) ?? new Int32Array(size + 1);
      // Variables of single arcs would take cubic space, and make no dimension.
      if (counts.size < 4 * MAX_DIMENSIONS * size) counts.set(x, count);
      for (const at of [tail, head, size]) count[at]++;
    }
    if (i % 4096 === 0) yield;
  }
  const share = (x: Var, node: number): number => {
    const count = counts.get(positive(x));
    return count ? count[node] / count[size] : 0;
  };
  const fit = ({ tail, head, from, to }: Lag): number => share(from, tail) + share(to, head);
  return lags
    .map((lag) => (fit(mirrored(lag)) > fit(lag) ? mirrored(lag) : lag))
    .filter(({ tail, head, from, to }) => Math.max(share(from, tail), share(to, head)) >= OWN_SHARE);
}

/** For each dimension, the widest first, each node's port. */
function* portsOf(engine: Engine, size: number, links: readonly Lag[]): Generator<void, (Port | undefined)[][]> {
  const ports = Array.from({ length: size }, (): Port[] => []);
  const entries = new Set(links.map(({ to }) => to));
  const portAt = (node: number, x: Var): Port => {
    const known = ports[node].find(({ variable }) => variable === x);
    return known ?? ports[node][ports[node].push(new Port(node, x, followersOf(engine, x, entries))) - 1];
  };
  const heads = links.map(({ head, to }) => portAt(head, to));
  yield;
  // A node may be left through another variable than it is entered by, as with arrival and departure.
  links.forEach(({ tail, from }, i) => {
    const entry = entries.has(from) ? undefined : ports[tail].find(({ followers }) => followers.has(from));
    (entry ?? portAt(tail, from)).join(heads[i]);
  });
  const groups = new Map<Port, Port[]>();
  for (const port of ports.flat()) if (!groups.get(port.root())?.push(port)) groups.set(port.root(), [port]);
  return [...groups.values()]
    .filter((group) => group.length > 2)
    .sort((a, b) => b.length - a.length)
    .map((group) => ports.map((own) => own.find((port) => port.root() === group[0].root())));
}

function followersOf({ precedences }: Engine, origin: Var, entries: ReadonlySet<Var>): Map<Var, number> {
  const followers = new Map([[origin, 0]]);
  for (const [x, distance] of followers) {
    if (followers.size > MAX_FOLLOWERS || (x !== origin && entries.has(x))) continue;
    precedences.forEachSuccessor(x, (to, length) => followers.has(to) || followers.set(to, distance + length));
  }
  return followers;
}

function* arcsOf(
  { domains }: Engine,
  ports: readonly (Port | undefined)[],
  lags: readonly Lag[],
): Generator<void, Pick<Dimension, 'lag' | 'floor' | 'ceiling'>> {
  const size = ports.length;
  const [lag, floor, ceiling] = [0, 1, 2].map(() => new Float64Array(size * size));
  for (const [tail, from] of ports.entries()) {
    ports.forEach((to, head) => {
      lag[tail * size + head] = (to && from?.followers.get(to.variable)) ?? -Infinity;
      floor[tail * size + head] = to ? domains.min(to.variable) : 0;
      ceiling[tail * size + head] = from ? domains.max(from.variable) : Infinity;
    });
    lag[tail * size + tail] = -Infinity;
    yield;
  }
  for (const { tail, head, from, length, to } of lags) {
    const arc = tail * size + head;
    const stay = ports[tail]?.followers.get(from);
    const isEntry = ports[head]?.variable === to;
    if (isEntry) floor[arc] = Math.max(floor[arc], domains.min(from) + length);
    if (stay === undefined) continue;
    if (isEntry) lag[arc] = Math.max(lag[arc], stay + length);
    else ceiling[arc] = Math.min(ceiling[arc], domains.max(to) - length - stay);
  }
  return { lag, floor, ceiling };
}

/** Takes out of `unclaimed` the costs that follow the ports. */
function chargesOf(
  { domains }: Engine,
  ports: readonly (Port | undefined)[],
  unclaimed: Map<Var, number>,
): Pick<Dimension, 'rate' | 'due' | 'peak'> {
  const sources = new Map<Var, Port[]>();
  for (const port of ports.filter((port) => port !== undefined))
    for (const x of port.followers.keys()) if (unclaimed.has(x) && !sources.get(x)?.push(port)) sources.set(x, [port]);

  const [rate, due] = [new Float64Array(ports.length), new Float64Array(ports.length)];
  let peak: Peak | undefined;
  for (const [variable, [{ node, followers }, ...others]] of sources) {
    const weight = unclaimed.get(variable) as number;
    unclaimed.delete(variable);
    if (!peak && (others.length > 0 || sources.size === 1)) {
      const tails = Float64Array.from(ports, (port) => port?.followers.get(variable) ?? -Infinity);
      peak = { variable, rate: weight, tails };
    } else {
      // Several costs at one node are blended into one.
      rate[node] += weight;
      due[node] += ((domains.min(variable) - (followers.get(variable) as number) - due[node]) * weight) / rate[node];
    }
  }
  return { rate, due, peak };
}

/** Whether it makes any tour dearer or impossible. The mirror image of a load that only grows does not. */
export function matters(dimension: Dimension): boolean {
  const { lag, floor, ceiling, variables } = dimension;
  const highestFloor = floor.reduce((a, b, arc) => (variables[arc % variables.length] ? Math.max(a, b) : a), -Infinity);
  return isCharged(dimension) || lag.some((length) => length > 0) || ceiling.some((limit) => limit < highestFloor);
}

/** The nodes that no dimension is carried through. */
export function depotsOf(size: number, cost: Float64Array, dimensions: readonly Dimension[]): number[] {
  if (dimensions.length === 0) return [];
  const nodes = [...Array(size).keys()];
  const passes = ({ lag }: Dimension, node: number): boolean =>
    nodes.some((other) => lag[other * size + node] > -Infinity) &&
    nodes.some((other) => lag[node * size + other] > -Infinity);
  const breaks = nodes.filter((node) => !dimensions.some((dimension) => passes(dimension, node)));
  // A customer that must be first or last on its route looks alike, but it has values and a choice of depots.
  const isBare = (node: number): boolean => dimensions.every(({ variables }) => variables[node] === undefined);
  const isForced = (node: number): boolean =>
    nodes.filter((other) => cost[node * size + other] < Infinity).length === 1;
  return breaks.some(isBare) ? breaks.filter((node) => isBare(node) || isForced(node)) : breaks;
}
