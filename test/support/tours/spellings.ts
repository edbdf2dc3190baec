import { IntSet } from '../../../src/flatzinc/int-set.js';
import { Writer } from './writer.js';

const stopsOf = ({ n }) => [...Array(n).keys()];
const inner = ({ n, leg }) => leg.slice(0, n).map((row) => row.slice(0, n));
const tardiness = (w, start, due) => w.call('int_max', 0, w.sum([1, -1], [start, due]));

/** A start for each stop, and then the time of return. */
function timesOf(w, { n, release, deadline }) {
  return [...release.map((time, k) => w.variable('int', IntSet.range(time, deadline[k]))), ...w.ints(1, 0, 50 * n)];
}

function finish(w, trip, legs, times, valuesOf) {
  const { n, goal, weight, due } = trip;
  const late = () => stopsOf(trip).map((stop) => tardiness(w, times[stop], due[stop]));
  const objective = goal === 'distance' ? w.total(legs) : goal === 'return' ? times[n] : w.sum(weight, late());
  return { model: w.minimizing(objective), valuesOf };
}

/** `isArc(i, j)` gives a Boolean. Lags are implications, and so are the gaps. */
function implyLags(w, trip, isArc) {
  const { n, leg, duration, barred, isTimed } = trip;
  const times = isTimed ? timesOf(w, trip) : [];
  for (const [from, to] of barred) w.add('bool_clause', [[], [isArc(from, to)]]);
  for (let from = 0; from <= n && isTimed; from++)
    for (let to = 0; to <= n; to++)
      if (from !== to)
        w.before([from < n ? times[from] : 0, (duration[from] ?? 0) + leg[from][to]], times[to], isArc(from, to));
  return times;
}

function circuitOf(w, { n }, direction) {
  const xs = w.ints(n + 1, 1, n + 1);
  w.add('tscumul_circuit', [xs, 1]);
  const valuesOf = (order) => [n, ...order].map((node, k, all) => [xs[node], all.at((k + direction) % (n + 1)) + 1]);
  return [xs, valuesOf];
}

function positionsOf(w, trip) {
  const { n, leg, barred } = trip;
  const xs = w.ints(n, 1, n);
  w.add('fzn_all_different_int', [xs]);
  for (const pair of barred)
    for (let p = 1; p < n; p++)
      w.add('bool_clause', [pair.map((stop, k) => w.call('int_ne_reif', xs[p - 1 + k], stop + 1)), []]);
  const legs = xs.map((x, p) => (p === 0 ? w.at(leg[n].slice(0, n), x) : w.cell(inner(trip), xs[p - 1], x)));
  legs.push(
    w.at(
      stopsOf(trip).map((stop) => leg[stop][n]),
      xs[n - 1],
    ),
  );
  return [xs, legs, (order) => order.map((stop, p) => [xs[p], stop + 1])];
}

/** Each writes a trip as a model, and gives the values of its variables that make an order of the stops. */
export const SPELLINGS = {
  implications(trip) {
    const w = new Writer(0);
    const [next, valuesOf] = circuitOf(w, trip, 1);
    const times = implyLags(w, trip, (from, to) => w.call('int_eq_reif', next[from], to + 1));
    return finish(
      w,
      trip,
      next.map((x, from) => w.at(trip.leg[from], x)),
      times,
      valuesOf,
    );
  },

  elements(trip) {
    const { n, leg, duration, barred, isTimed } = trip;
    const w = new Writer(0);
    const [next, valuesOf] = circuitOf(w, trip, 1);
    for (const [from, to] of barred) w.add('int_ne', [next[from], to + 1]);
    const legs = next.map((x, from) => w.at(leg[from], x));
    const times = isTimed ? timesOf(w, trip) : [];
    times.forEach((time, from) =>
      w.before([...(from < n ? [time, duration[from]] : []), legs[from]], w.at(times, next[from])),
    );
    return finish(w, trip, legs, times, valuesOf);
  },

  predecessors(trip) {
    const { n, leg, duration, barred, isTimed } = trip;
    const w = new Writer(0);
    const [previous, valuesOf] = circuitOf(w, trip, -1);
    for (const [from, to] of barred) w.add('int_ne', [previous[to], from + 1]);
    const legs = previous.map((x, to) =>
      w.at(
        leg.map((row) => row[to]),
        x,
      ),
    );
    const times = isTimed ? timesOf(w, trip) : [];
    const ends = [...times.slice(0, n).map((time, stop) => w.sum([1], [time], duration[stop])), 0];
    times.forEach((time, to) => w.before([w.at(ends, previous[to]), legs[to]], time));
    return finish(w, trip, legs, times, valuesOf);
  },

  ranks(trip) {
    const { n, leg } = trip;
    const w = new Writer(0);
    const ranks = w.ints(n, 1, n);
    w.add('fzn_all_different_int', [ranks]);
    const isArc = (from, to) => {
      if (from === n || to === n) return w.call('int_eq_reif', ranks[Math.min(from, to)], from === n ? 1 : n);
      return w.call('int_lin_eq_reif', [1, -1], [ranks[to], ranks[from]], 1);
    };
    const legs = leg.flatMap((row, from) =>
      row.flatMap((length, to) =>
        from === to ? [] : w.sum([length], [w.define('bool2int', (x) => [isArc(from, to), x])]),
      ),
    );
    return finish(w, trip, legs, implyLags(w, trip, isArc), (order) => order.map((stop, p) => [ranks[stop], p + 1]));
  },

  /** Positions, with a time for each stop. */
  positions(trip) {
    const { n, duration, isTimed } = trip;
    const w = new Writer(0);
    const [xs, legs, valuesOf] = positionsOf(w, trip);
    const times = isTimed ? timesOf(w, trip) : [];
    const starts = isTimed ? [...xs.map((x) => w.at(times.slice(0, n), x)), times[n]] : [];
    starts.forEach((start, p) =>
      w.before([...(p > 0 ? [starts[p - 1], w.at(duration, xs[p - 1])] : []), legs[p]], start),
    );
    return finish(w, trip, legs, times, valuesOf);
  },

  /** Positions, with a time for each position. */
  slots(trip) {
    const { n, goal, duration, release, deadline, due, weight, isTimed } = trip;
    const w = new Writer(0);
    const [xs, legs, valuesOf] = positionsOf(w, trip);
    const starts = w.ints(isTimed ? n + 1 : 0, 0, 50 * n);
    starts.forEach((start, p) => {
      w.before([...(p > 0 ? [starts[p - 1], w.at(duration, xs[p - 1])] : []), legs[p]], start);
      if (p < n) w.before([w.at(release, xs[p])], start).before([start], w.at(deadline, xs[p]));
    });
    if (goal !== 'tardiness') return finish(w, trip, legs, starts, valuesOf);
    const costs = xs.map((x, p) => w.call('int_times', w.at(weight, x), tardiness(w, starts[p], w.at(due, x))));
    return { model: w.minimizing(w.total(costs)), valuesOf };
  },
};
