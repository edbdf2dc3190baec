// The scheduling constraints by their definitions. An absent start is null.
import { allPairs, call, range, sum } from './arguments.js';

const TIMES = range(-6, 16);
const executing = (s, d, t) => range(0, s.length).filter((i) => s[i] !== null && s[i] <= t && t < s[i] + d[i]);

function tasks(g, isOptional, indices = g.indices()) {
  const start = g.array(indices, () => (isOptional ? g.optional() : g.number(-1, 1)), isOptional ? 'nothing' : '0');
  return { indices, start, duration: g.array(indices, () => g.number(0, 2)) };
}

const cumulative = (isOptional) => (g) => {
  const { indices, start, duration } = tasks(g, isOptional);
  return call('cumulative', [start, duration, g.array(indices, () => g.number(0, 2)), g.number(0, 3)], (s, d, r, cap) =>
    TIMES.every((t) => sum(executing(s, d, t).map((i) => r[i])) <= cap),
  );
};

/** A far task makes the horizon long, which changes how the reified form is decomposed. */
function longCumulative(g) {
  const [start, duration, height] = [
    [g.optional(), g.number(0, 1), g.fixed(9000)],
    [g.within(0, 2), g.within(0, 2), g.fixed(1)],
    [g.number(0, 2), g.number(0, 2), g.fixed(1)],
  ].map((terms) => g.arrayOf([[1, 2, 3]], terms));
  return call('cumulative', [start, duration, height, g.number(1, 2)], (s, d, r, cap) =>
    TIMES.every((t) => sum(executing(s, d, t).map((i) => r[i])) <= cap),
  );
}

const disjunctive = (name, isOptional) => (g) => {
  const { start, duration } = tasks(g, isOptional);
  const isExempt = (s, d) => s === null || (name === 'disjunctive' && d === 0);
  return call(name, [start, duration], (s, d) =>
    allPairs(s, (i, j) => isExempt(s[i], d[i]) || isExempt(s[j], d[j]) || s[i] + d[i] <= s[j] || s[j] + d[j] <= s[i]),
  );
};

const grouping = (name, most) => (g) => {
  const whole = [g.optional(), g.within(0, 3)];
  const { start, duration } = tasks(g, true);
  return call(name, [...whole, start, duration], (first, length, s, d) => {
    const present = range(0, s.length).filter((i) => s[i] !== null);
    if (first === null) return present.length === 0 && length === 0;
    const [begin, end] = [Math.min(...present.map((i) => s[i])), Math.max(...present.map((i) => s[i] + d[i]))];
    return present.length <= most && first === begin && first + length === end;
  });
};

const cumulatives = (isOptional) => (g) => {
  const { indices, start, duration } = tasks(g, isOptional);
  const machines = g.indices(1, 2);
  const side = g.pick(['upper_bound', 'lower_bound']);
  const named = (name, term) => ({ ...term, text: `${name}: ${term.text}` });
  const args = [
    start,
    duration,
    g.array(indices, () => g.number(-2, 2)),
    g.array(indices, () => g.within(machines[0], machines.at(-1))),
    named(
      side,
      g.array(machines, () => g.number(-1, 2)),
    ),
  ];
  const fits = (level, bound) => (side === 'upper_bound' ? level <= bound : level >= bound);
  return call('cumulatives', args, (s, d, r, m, bounds) =>
    machines.every((machine, k) =>
      TIMES.map((t) => executing(s, d, t).filter((i) => m[i] === machine)).every(
        (here) => here.length === 0 || fits(sum(here.map((i) => r[i])), bounds[k]),
      ),
    ),
  );
};

const diffn = (name) => (g) => {
  const indices = g.indices();
  const args = range(0, 4).map((k) => g.array(indices, () => (k < 2 ? g.number(-1, 1) : g.number(0, 2))));
  return call(name, args, (x, y, dx, dy) => {
    const isBefore = (i, j) => x[i] + dx[i] <= x[j] || y[i] + dy[i] <= y[j];
    const isExempt = (i) => name === 'diffn_nonstrict' && dx[i] * dy[i] === 0;
    return allPairs(x, (i, j) => isBefore(i, j) || isBefore(j, i) || isExempt(i) || isExempt(j));
  });
};

export const SCHEDULING = {
  cumulative: cumulative(false),
  cumulative_opt: cumulative(true),
  cumulative_long: longCumulative,
  disjunctive: disjunctive('disjunctive', false),
  disjunctive_opt: disjunctive('disjunctive', true),
  disjunctive_strict: disjunctive('disjunctive_strict', false),
  disjunctive_strict_opt: disjunctive('disjunctive_strict', true),
  alternative: grouping('alternative', 1),
  span: grouping('span', Infinity),
  diffn: diffn('diffn'),
  diffn_nonstrict: diffn('diffn_nonstrict'),
};

/** MiniZinc 2.6.4 does not have these. */
export const MACHINES = { cumulatives: cumulatives(false), cumulatives_opt: cumulatives(true) };
