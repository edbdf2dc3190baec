// Calendars, levels and integrals by their definitions. An absent start is null.
import { call, range, sum } from './arguments.js';

function calendar(g) {
  const open = range(-4, 11).filter(() => g.int(0, 3) > 0);
  return g.int(0, 9) === 0 ? { text: '0..infinity', value: () => range(0, 20) } : g.fixed(g.int(0, 9) > 0 ? open : []);
}

const timesOf = (start, duration) => (start === null ? [] : range(start, duration));

/** A function that two calls share is named, and fixed half of the time. */
function someFunction(g) {
  const fixedLeaf = () => {
    const [start, duration, height] = [g.int(-3, 2), g.int(0, 3), g.int(-3, 3)];
    const isStep = g.int(0, 1);
    return {
      text: isStep ? `step(${start}, ${height})` : `pulse(${start}, ${duration}, ${height})`,
      heights: (_, t) => (start <= t && (isStep || t < start + duration) ? [height] : []),
    };
  };
  const parts = g.int(0, 1) ? [g.tree(g.int(1, 3))] : range(0, g.int(1, 4)).map(fixedLeaf);
  g.declarations.push(`any: f = ${parts.map(({ text }) => text).join(' + ')};`);
  return (a, t) => sum(parts.flatMap(({ heights }) => heights(a, t)));
}

/** Compares one or two readings of a function with a number. */
const comparison = (read) => (g) => {
  const [windows, limit] = [range(0, g.int(1, 2)).map(() => read(g)), g.number(-2, 2)];
  const level = someFunction(g);
  const [operator, compare] = g.pick([
    ['=', (x, y) => x === y],
    ['<=', (x, y) => x <= y],
    ['>', (x, y) => x > y],
  ]);
  return {
    text: `(${windows.map(({ text }) => text).join(' + ')} ${operator} ${limit.text})`,
    holds: (a) => compare(sum(windows.flatMap(({ times }) => times(a).map((t) => level(a, t)))), limit.value(a)),
  };
};

export const CALENDARS = {
  within_calendar: (g) =>
    call('within_calendar', [g.optional(), g.within(0, 3), calendar(g)], (start, duration, open) =>
      timesOf(start, duration).every((t) => open.includes(t)),
    ),
  across_calendar: (g) =>
    call('across_calendar', [g.optional(), g.within(0, 4), g.within(0, 2), calendar(g)], (s, duration, work, open) => {
      const isOpen = timesOf(s, duration).map((t) => open.includes(t));
      return s === null || (sum(isOpen) === work && isOpen[0] !== false && isOpen.at(-1) !== false);
    }),
  cumul_level: comparison((g) => {
    const t = g.within(-2, 2);
    return { text: `cumul_level(f, ${t.text})`, times: (a) => [t.value(a)] };
  }),
  cumul_integral: comparison((g) => {
    const [start, duration] = [g.optional(), g.number(0, 2)];
    return {
      text: `cumul_integral(f, ${start.text}, ${duration.text})`,
      times: (a) => timesOf(start.value(a), duration.value(a)),
    };
  }),
};
