import type { Engine } from '../../engine/core/engine.js';
import { type Lit, neg, type Var } from '../../engine/core/types.js';
import type { Interval } from '../../engine/scheduling/model/task.js';
import { allOf } from '../../engine/propagators/logic.js';
import { postAlternative, postSpan } from '../../engine/scheduling/model/post-alternative.js';
import { postCumulative } from '../../engine/scheduling/cumul/post-cumulative.js';
import { postDisjunctive } from '../../engine/scheduling/machines/post-disjunctive.js';
import type { Schedule } from '../../engine/scheduling/model/schedule.js';
import type { Context } from '../context.js';
import { bool, int, varBool, varBools, varInt, varInts } from '../parameters.js';
import { type Predicate, predicate, type Predicates, requireSameLength, Stage } from '../predicate.js';
import { areApart, isSpanOf, levelsAre, type Load, type Span, spansOf } from './definitions.js';
import { hasExactTotal, intervalsOf, requireExactTotal } from './intervals.js';

function postPulses(
  { engine, schedule }: Context,
  intervals: readonly Interval[],
  heights: readonly Var[],
  capacity: Var,
): void {
  requireSameLength(intervals, heights);
  requireExactTotal(engine, 'heights', heights);
  for (const { duration } of intervals) engine.requireMin(duration, 0);
  if (isMachine(engine, intervals, heights, capacity)) {
    const whenHigh = (interval: Interval, i: number): Interval => ({
      ...interval,
      presence: allOf(engine, [interval.presence, engine.domains.atLeast(heights[i], 1)]),
    });
    return postDisjunctive(schedule, intervals.map(whenHigh), false);
  }
  const activities = schedule.tasks
    .conditional(intervals)
    .map((task, i) => ({ task, height: heights[i], covers: true }));
  postCumulative(schedule, activities, capacity);
}

/** Heights of 0 or 1 under a capacity of 1 say which tasks run on a machine. */
function isMachine(
  { domains }: Engine,
  intervals: readonly Interval[],
  heights: readonly Var[],
  capacity: Var,
): boolean {
  const isWithin = (x: Var, min: number): boolean => domains.min(x) >= min && domains.max(x) <= 1;
  const durations = intervals.map(({ duration }) => duration);
  return isWithin(capacity, 1) && heights.every((height) => isWithin(height, 0)) && hasExactTotal(domains, durations);
}

function postPlainCumulative(
  context: Context,
  intervals: readonly Interval[],
  heights: readonly Var[],
  capacity: Var,
): void {
  if (intervals.length > 0) for (const x of [...heights, capacity]) context.engine.requireMin(x, 0);
  postPulses(context, intervals, heights, capacity);
}

const loadsOf = (spans: readonly Span[], heights: readonly number[]): Load[] =>
  spans.map((span, i) => ({ ...span, height: heights[i] }));

function fitsCapacity(spans: readonly Span[], heights: readonly number[], capacity: number): boolean {
  if (spans.some(({ duration }, i) => duration < 0 || heights[i] < 0 || capacity < 0)) return false;
  return levelsAre(loadsOf(spans, heights), (level) => level <= capacity);
}

function disjunctives(name: string, strict: boolean): Predicates {
  const post = ({ engine, schedule }: Context, presence: Lit[] | true, start: Var[], duration: Var[]): void => {
    requireExactTotal(engine, 'durations', duration);
    postDisjunctive(schedule, intervalsOf(presence, start, duration), strict);
  };
  return {
    [`fzn_${name}`]: predicate([varInts, varInts], {
      stage: Stage.Resource,
      post: (context, start, duration) => post(context, true, start, duration),
      holds: (start, duration) => areApart(spansOf(true, start, duration), strict),
    }),
    [`tscumul_${name}_opt`]: predicate([varBools, varInts, varInts], {
      stage: Stage.Resource,
      post,
      holds: (present, start, duration) => areApart(spansOf(present, start, duration), strict),
    }),
  };
}

function grouping(post: (schedule: Schedule, whole: Interval, parts: Interval[]) => void, maxParts: number): Predicate {
  return predicate([varBool, varInt, varInt, varBools, varInts, varInts], {
    post: ({ schedule }, presence, start, duration, ...parts) =>
      post(schedule, { presence, start, duration }, intervalsOf(...parts)),
    holds: (present, start, duration, ...parts) =>
      isSpanOf({ present, start, duration }, spansOf(...parts)) && parts[0].filter(Boolean).length <= maxParts,
  });
}

export const resources: Predicates = {
  fzn_cumulative: predicate([varInts, varInts, varInts, varInt], {
    stage: Stage.Resource,
    post: (context, start, duration, heights, capacity) =>
      postPlainCumulative(context, intervalsOf(true, start, duration), heights, capacity),
    holds: (start, duration, heights, capacity) => fitsCapacity(spansOf(true, start, duration), heights, capacity),
  }),
  tscumul_cumulative_opt: predicate([varBools, varInts, varInts, varInts, varInt], {
    stage: Stage.Resource,
    post: (context, presence, start, duration, heights, capacity) =>
      postPlainCumulative(context, intervalsOf(presence, start, duration), heights, capacity),
    holds: (present, start, duration, heights, capacity) =>
      fitsCapacity(spansOf(present, start, duration), heights, capacity),
  }),
  tscumul_cumulatives: predicate([varBools, varInts, varInts, varInts, varInts, varInts, bool, int], {
    stage: Stage.Resource,
    post(context, presence, start, duration, heights, machines, bounds, isUpper, firstMachine) {
      const { engine } = context;
      const intervals = intervalsOf(presence, start, duration);
      const signed = (x: Var): Var => (isUpper ? x : neg(x));
      requireSameLength(start, machines);
      for (const machine of machines) engine.requireMin(machine, firstMachine);
      for (const machine of machines) engine.requireMax(machine, firstMachine + bounds.length - 1);
      bounds.forEach((bound, k) => {
        const runsHere = (i: number): Lit =>
          allOf(engine, [presence[i], engine.equalities.literal(machines[i], firstMachine + k)]);
        postPulses(
          context,
          intervals.map((interval, i) => ({ ...interval, presence: runsHere(i) })),
          heights.map(signed),
          signed(bound),
        );
      });
    },
    holds: (present, start, duration, heights, machines, bounds, isUpper, firstMachine) =>
      machines.every((machine, i) => machine - firstMachine in bounds && duration[i] >= 0) &&
      bounds.every((bound, k) => {
        const loads = loadsOf(spansOf(present, start, duration), heights).filter(
          (_, i) => machines[i] === firstMachine + k,
        );
        return levelsAre(loads, (level) => (isUpper ? level <= bound : level >= bound));
      }),
  }),
  ...disjunctives('disjunctive', false),
  ...disjunctives('disjunctive_strict', true),
  tscumul_alternative: grouping(postAlternative, 1),
  tscumul_span: grouping(postSpan, Infinity),
};
