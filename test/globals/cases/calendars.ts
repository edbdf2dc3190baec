import { cumulFunction } from './scheduling.js';

const presence = (d) => d.chance(0.5) || d.bool(0.05);

/** The first and last time of each open stretch. */
const calendar = (d) => d.constantSet(-4, 14, d.random.pick([0.05, 0.5, 0.7, 0.8])).ranges.flat();

/** Steps and pulses, with nothing variable. Half of the time no level is negative, as in a tariff. */
export function fixedFunction(d, count = d.between(1, 6), last = 8) {
  const least = d.random.pick([0, -3]);
  const kinds = d.list(count, () => (least === 0 ? 1 : d.between(1, 4)));
  return [
    kinds.flatMap((kind, i) => (i === 0 ? kind : [kind, 5])),
    kinds.map(() => d.chance(0.9)),
    kinds.map(() => d.between(-3, last)),
    kinds.map((kind) => (kind % 2 === 1 ? d.between(0, 4) : 0)),
    kinds.map(() => d.between(least, 3)),
  ];
}

/** Makes the reading's own arguments first, so that the function leaves them some room. */
function reading(d, window) {
  const isFixed = d.chance(0.5);
  const last = [...window(isFixed), d.int(-4, isFixed ? 12 : 5, 0.1)];
  return [...(isFixed ? fixedFunction(d) : cumulFunction(d)), ...last];
}

export const calendars = {
  tscumul_within_calendar: (d) => [presence(d), d.int(-5, 12, 0.05), d.int(-1, 6, 0.4), calendar(d)],
  tscumul_across_calendar: (d) => [presence(d), d.int(-5, 12, 0.05), d.int(-1, 9, 0.2), d.int(-1, 5, 0.5), calendar(d)],
  tscumul_level: (d) => reading(d, (isFixed) => [d.int(-3, isFixed ? 10 : 4, 0.1)]),
  tscumul_integral: (d) => reading(d, (isFixed) => [presence(d), d.int(-3, isFixed ? 9 : 3, 0.2), d.int(0, 4, 0.5)]),
};
