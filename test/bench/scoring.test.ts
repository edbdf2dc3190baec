import { describe, expect, test } from 'vitest';
import { gap, points, primalIntegral } from '../../src/bench/report/measures.js';
import { judge, share, summarize } from '../../src/bench/report/standings.js';
import { textReport } from '../../src/bench/report/text.js';
import { feasible, infeasible, optimal, result } from './support.js';

const verified = { verification: { outcome: 'verified', detail: 'by the compiler' } };
const rejected = { verification: { outcome: 'rejected', detail: 'by the compiler' } };
const maximize = { goal: 'maximize' };
const satisfied = (seconds) => ({ goal: 'satisfy', status: 'feasible', seconds });

test.each([
  ['no answers give no points', {}, {}, 0, 0],
  ['a solution beats none', feasible(99), {}, 1, 0],
  ['infeasibility proved beats no answer', infeasible(9), {}, 1, 0],
  ['a proof beats the same objective', optimal(5, 9), feasible(5), 1, 0],
  ['a proof after the limit is only a solution', optimal(5, 10.1), feasible(5), 0.5, 0.5],
  ['infeasibility proved after the limit is no answer', infeasible(10.1), {}, 0, 0],
  ['lower wins a minimisation', feasible(1e12), feasible(1e12 + 1), 1, 0],
  ['higher wins a maximisation', { ...feasible(6), ...maximize }, { ...feasible(5), ...maximize }, 1, 0],
  ['equal proofs split by time', optimal(5, 1), optimal(5, 3), 0.75, 0.25],
  ['solutions of a satisfaction problem split by time', satisfied(4), satisfied(1), 0.2, 0.8],
  ['giving up early gains nothing', { ...feasible(5), seconds: 1 }, feasible(5), 0.5, 0.5],
  ['rounding is no difference', feasible(0.3), feasible(0.1 + 0.2), 0.5, 0.5],
])('%s', (_, first, second, won, lost) => {
  const [a, b] = [result('a', first), result('b', second)];
  expect([points(a, b), points(b, a)]).toEqual([won, lost]);
});

test.each([
  ['minimize', 110, 100, 0.1],
  ['minimize', 90, 100, -0.1],
  ['minimize', -90, -100, 0.1],
  ['maximize', 90, 100, 0.1],
  ['minimize', 0, 0, 0],
  ['minimize', 1, 0, undefined],
  ['minimize', 1, undefined, undefined],
])('the gap to %s %d with best %s is %s', (goal, objective, best, expected) => {
  expect(gap(result('a', { goal, objective, known: { best } }))).toBe(expected);
});

test('the primal integral adds up the gap over time, as far as the limit', () => {
  const integral = (...trace) => primalIntegral(result('a', { trace }), 50);
  expect(integral()).toBe(10);
  expect(integral([2, 100], [6, 50])).toBe(2 + 4 * 0.5);
  expect(integral([2, 100], [11, 50])).toBe(2 + 8 * 0.5);
  expect(integral([1, -5], [3, 50])).toBe(3);
});

describe('contradictions', () => {
  test.each([
    [{ ...feasible(9), ...rejected }, undefined, 'the solution was rejected by the compiler'],
    [feasible(9), { status: 'infeasible' }, 'the suite says infeasible'],
    [infeasible(), { best: 9 }, 'the suite has a solution'],
    [feasible(8), { status: 'optimal', best: 9 }, "the suite's optimum is 9"],
    [optimal(10), { status: 'optimal', best: 9 }, "the suite's optimum is 9"],
    [feasible(6), { best: 9, bound: 7 }, "the suite's bound is 7"],
    [optimal(10), { best: 9, bound: 7 }, "the suite's best is 9"],
    [{ ...feasible(12), ...maximize }, { best: 9, bound: 11 }, "the suite's bound is 11"],
    [{ ...optimal(10), ...maximize }, { best: 9, bound: 11 }, undefined],
    [optimal(7), { status: 'open', best: 9, bound: 7 }, undefined],
    [feasible(10), { status: 'optimal', best: 9 }, undefined],
    [infeasible(), { status: 'open', bound: 7 }, undefined],
  ])('%j against %j', (answer, known, cause) => {
    const [entry] = judge([result('a', { ...answer, known })]).entries;
    expect(entry.contradiction?.cause).toBe(cause);
    expect(entry.counted.status).toBe(cause ? 'unknown' : answer.status);
  });

  test.each([
    ['a verified solution voids a false optimum', optimal(9), verified, [true, undefined], 0],
    ['a verified solution voids a false infeasibility', infeasible(), verified, [true, undefined], 0],
    ['an unverified solution only disputes a proof', optimal(9), {}, [false, undefined], 1],
    ['a rejected solution disputes nothing', optimal(9), rejected, [undefined, true], 1],
  ])('%s', (_, proof, verification, wrong, part) => {
    const { entries, heats } = judge([result('a', proof), result('b', { ...feasible(8), ...verification })]);
    expect(entries.map(({ contradiction }) => contradiction?.wrong)).toEqual(wrong);
    expect(share(heats, 0, 1)).toBe(part);
  });

  test('are found across seeds', () => {
    const standings = judge([
      result('a', { ...optimal(9), seed: 1 }),
      result('a', { ...optimal(8), ...verified, seed: 2 }),
    ]);
    expect(textReport(standings, false)).toMatch(
      /one, seed 1 +a +answered optimal 9, but a answered optimal 8 \(verified\)/,
    );
  });
});

describe('standings', () => {
  const known = { best: 100 };
  const results = [
    result('a', { ...optimal(100, 1), known }),
    result('b', { ...optimal(100, 3), known }),
    result('a', { instance: 'two', ...feasible(150), known }),
    result('b', { instance: 'two', ...feasible(110), known }),
    result('a', { problem: 'q', instance: 'neither' }),
    result('b', { problem: 'q', instance: 'neither' }),
    result('a', { problem: 'q', instance: 'alone', ...infeasible() }),
  ];

  test('share only the points given out on instances that both ran', () => {
    const { heats } = judge(results);
    expect([share(heats, 0, 1), share(heats, 1, 0)]).toEqual([0.375, 0.625]);
    expect(summarize(heats, 0)).toEqual({
      runs: 4,
      closed: 2,
      unanswered: 1,
      errors: 0,
      meanGap: 0.25,
      meanIntegral: 5.5,
    });
  });

  test('are printed overall, by problem and by instance', () => {
    const lines = textReport(judge(results), true).replace(/ +/g, ' ').split('\n');
    expect(lines).toEqual(
      expect.arrayContaining([
        'all a 4 2 1 25.0% 5.50 0.375',
        ' b 3 1 1 5.0% 6.50 0.625',
        'q a 2 1 1 - - -',
        'p one 100 optimal 100 1.00 0.75 optimal 100 3.00 0.25',
        ' two 100 150 10.00 0.00 110 10.00 1.00',
      ]),
    );
  });

  test('count a repeated run once, by its last result', () => {
    const { entries, superseded } = judge([result('a', feasible(2)), result('a', feasible(1))]);
    expect([entries.map(({ counted }) => counted.objective), superseded]).toEqual([[1], 1]);
  });

  test('tell apart the settings of one solver', () => {
    const { entrants } = judge([result('a'), result('a', { threads: 2 })]);
    expect(entrants.map(({ label }) => label)).toEqual(['a -p 1', 'a -p 2']);
  });
});

test.each([
  [0.2, 0.9, 0.5],
  [0.9, 1.1, 1],
  [1.9, 3.2, 0.75],
])('in whole seconds, a proof in %d s against one in %d s takes %d', (mine, theirs, won) => {
  const standings = judge([result('a', optimal(5, mine)), result('b', optimal(5, theirs))], { wholeSeconds: true });
  const report = textReport(standings, true);
  expect(report).toContain('times in whole seconds');
  expect(report).toMatch(new RegExp(`optimal 5 +${mine.toFixed(2)} +${won.toFixed(2)} `));
  expect(report).toMatch(new RegExp(`^p +a .* ${won.toFixed(3)}$`, 'm'));
});

test('a run that fails before it has an answer is an error, and one that hangs is not', () => {
  const failure = (kind) => ({ failure: { kind, message: 'the cause' } });
  const standings = judge([
    result('a', { instance: 'broken', ...failure('error') }),
    result('a', { instance: 'crashed', ...feasible(5), ...failure('error') }),
    result('a', { instance: 'stuck', ...failure('hang') }),
  ]);
  expect(summarize(standings.heats, 0)).toMatchObject({ runs: 3, unanswered: 1, errors: 1 });
  expect(textReport(standings, true)).toMatch(/broken +- +error +10.00/);
});
