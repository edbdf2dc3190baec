import { expect, test } from 'vitest';
import { Engine } from '../../src/engine/core/engine.js';
import { SlidingArea } from '../../src/engine/scheduling/cumul/readings/polylines.js';
import { StepFunction } from '../../src/engine/scheduling/cumul/readings/step-function.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { load } from '../../src/globals/load.js';
import { fixedFunction } from '../globals/cases/calendars.js';
import { Draft } from '../support/draft.js';
import { EFFORT, verify } from '../support/verify.js';

const seeds = (count) => Array.from({ length: count * EFFORT }, (_, seed) => seed);
const within = (d, min, max) => d.variable('int', IntSet.range(min, max));

/** The bounds of some variables once the model has been propagated, and the work that took. */
function propagated(d, ...variables) {
  const { engine, context } = runToEnd(load(d.model()));
  engine.propagate();
  const bounds = variables.map((v) => [engine.domains.min(context.int(v)), engine.domains.max(context.int(v))]);
  return { bounds, work: engine.work };
}

test('searches of a long function agree with looking at every time', () => {
  for (const seed of seeds(30)) {
    const d = new Draft(seed);
    const drift = d.between(-1, 1);
    const f = new StepFunction(new Map(d.list(150, () => [d.between(-200, 200), d.between(-2, 2) + drift])));
    const [area, length] = [new SlidingArea(new Engine(), f, undefined), d.random.pick([0, 1, 2, 7, 30])];
    area.setLength(length);
    const at = (start) => d.list(length, (k) => f.levelAt(start + k)).reduce((sum, level) => sum + level, 0);
    for (let [from, to] = [-210, 210]; from <= to; from += d.between(0, 40), to -= d.between(1, 40)) {
      const times = d.list(to - from + 1, (k) => from + k);
      const limit = at(d.random.pick(times)) - d.between(0, 1);
      expect(area.least(from, to)).toBe(Math.min(...times.map(at)));
      expect(area.firstAtMost(from, to, 1, limit)).toBe(times.find((t) => at(t) <= limit) ?? to + 1);
      expect(area.firstAtMost(to, from, -1, limit)).toBe(times.findLast((t) => at(t) <= limit) ?? from - 1);
    }
  }
});

test('tasks with wide domains agree with brute force, and their explanations are implied', () => {
  let solutions = 0;
  for (const seed of seeds(24)) {
    const d = new Draft(seed);
    const task = [d.chance(0.5) || d.bool(0), within(d, -3, 11), d.chance(0.3) ? d.between(1, 4) : within(d, 0, 7)];
    const open = d.constantSet(-4, 16, 0.7).ranges.flat();
    if (seed % 3 === 0) d.add('tscumul_within_calendar', [...task, open]);
    if (seed % 3 === 1) d.add('tscumul_across_calendar', [...task, within(d, 0, 4), open]);
    if (seed % 3 === 2) d.add('tscumul_integral', [...fixedFunction(d, 6, 12), ...task, within(d, -6, 9)]);
    solutions += verify(d.model(), seed).solutions;
  }
  expect(solutions).toBeGreaterThan(1000);
});

/** A task that runs in one of two modes, each with its own work and calendar. */
function modes(d, start, duration, works, calendarOf) {
  const presences = works.map(() => d.variable('bool'));
  d.add('tscumul_alternative', [true, start, duration, presences, works.map(() => start), works.map(() => duration)]);
  works.forEach((work, k) => d.add('tscumul_across_calendar', [presences[k], start, duration, work, calendarOf()]));
}

test('modes on calendars agree with brute force', () => {
  let solutions = 0;
  for (const seed of seeds(20)) {
    const d = new Draft(seed);
    const works = d.list(2, () => d.int(0, 4, 0.8));
    modes(d, within(d, 0, 6), within(d, 0, 7), works, () => d.constantSet(0, 11, 0.7).ranges.flat());
    solutions += verify(d.model(), seed).solutions;
  }
  expect(solutions).toBeGreaterThan(50);
});

test('modes bound their duration before one is chosen', () => {
  const d = new Draft(0);
  const duration = within(d, 0, 99);
  modes(d, within(d, 0, 30), duration, [3, 5], () => [0, 7, 12, 19, 22, 40]);
  expect(propagated(d, duration).bounds).toEqual([[3, 5 + 4]]);
});

/** Each posts a constraint with its times in some unit, and gives the start and where that can first be. */
const IN_UNITS = {
  'a stretch long enough': (d, start, u) => {
    d.add('tscumul_within_calendar', [true, start, 5 * u, [0, 4 * u - 1, 6 * u, 9 * u - 1, 12 * u, 30 * u]]);
    return 12 * u;
  },
  'a start with little pause': (d, start, u) => {
    const open = [0, 4 * u - 1, 7 * u, 10 * u - 1, 11 * u, 30 * u];
    d.add('tscumul_across_calendar', [true, start, within(d, 0, 8 * u - 1), 5 * u, open]);
    return 7 * u;
  },
  'a start that must pause': (d, start, u) => {
    d.add('tscumul_across_calendar', [true, start, 5 * u + 1, 5 * u, [0, 15 * u - 1, 15 * u + 1, 30 * u]]);
    return 10 * u + 1;
  },
  'a cheap enough start': (d, start, u) => {
    const tariff = [
      [4, 4, 5],
      [true, true],
      [0, 10 * u],
      [0, 0],
      [5, -4],
    ];
    d.add('tscumul_integral', [...tariff, true, start, 4 * u, within(d, 0, 8 * u)]);
    return 9 * u;
  },
  'a low enough stock': (d, start, u) => {
    const stock = [[2], [true], [start], [0], [3]];
    d.add('tscumul_integral', [...stock, true, 0, 25 * u, within(d, 0, 30 * u)]);
    return 15 * u;
  },
};

test.each(Object.entries(IN_UNITS))('finding %s takes the same work in any unit of time', (_, post) => {
  const [coarse, fine] = [60, 60_000_000].map((unit) => {
    const d = new Draft(0);
    const start = within(d, 0, 20 * unit);
    const first = post(d, start, unit);
    const { bounds, work } = propagated(d, start);
    expect(bounds[0][0]).toBe(first);
    return work;
  });
  expect(fine).toBe(coarse);
});

test('a start with no upper bound has an exact integral', () => {
  const d = new Draft(0);
  const [start, total] = [within(d, 2 ** 50, Infinity), within(d, -Infinity, Infinity)];
  d.add('tscumul_integral', [[4], [true], [1], [0], [1001], true, start, 3, total]);
  expect(propagated(d, total).bounds).toEqual([[3003, 3003]]);
});

test('calendars and heights bound what is declared without bounds', () => {
  const d = new Draft(0);
  const [start, duration, total] = d.list(3, () => within(d, -Infinity, Infinity));
  d.add('tscumul_across_calendar', [true, start, duration, 3, [-2, 0, 5, 6]]);
  d.add('tscumul_integral', [[2], [true], [start], [0], [within(d, -2, 1)], true, start, duration, total]);
  expect(runToEnd(load(d.model())).bounds.assumed()).toEqual([]);
  const [[first, last], [, longest], [least]] = propagated(d, start, duration, total).bounds;
  expect([first, last, longest, least]).toEqual([-2, 0, 7, -14]);
});

test.each([
  ['tscumul_within_calendar', [true, 0, 1, [0, 3, 4, 6]], 'its calendar must list the first and last time'],
  ['tscumul_across_calendar', [true, 0, 1, 1, [0, 2 ** 52]], 'its calendar goes past the limit'],
  ['tscumul_integral', [[4], [true], [0], [0], [2 ** 30], true, 0, 2 ** 30, 0], 'its sum could go past the limit'],
])('%s refuses what it cannot take', (name, args, message) =>
  expect(() => propagated(new Draft(0).add(name, args))).toThrow(message),
);
