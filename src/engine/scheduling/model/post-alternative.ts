import type { Engine } from '../../core/engine.js';
import { type Lit, neg, not, type Var } from '../../core/types.js';
import type { Interval } from './task.js';
import { postAtMostOne } from '../../propagators/logic.js';
import { difference } from '../../propagators/post-equality.js';
import { postLinear, postLinearEquality, term } from '../../propagators/post-linear.js';
import type { Schedule } from './schedule.js';

/** If `whole` is present, it equals exactly one present option; if not, no option is present and its duration is 0. */
export function postAlternative(schedule: Schedule, whole: Interval, options: readonly Interval[]): void {
  const { engine } = schedule;
  if (engine.domains.isTrue(whole.presence))
    schedule.alternatives.set(whole.start, { duration: whole.duration, modes: options });
  postPresence(engine, whole, options);
  postAtMostOne(
    engine,
    options.map(({ presence }) => presence),
  );
  for (const { presence, start, duration } of options) {
    schedule.tasks.shareStart(presence, start, whole.start);
    postLinearEquality(engine, difference(start, whole.start), 0, presence);
    postLinearEquality(engine, difference(duration, whole.duration), 0, presence);
  }
  postSupport(engine, whole.presence, whole.duration, options, (option) => engine.domains.min(option.duration));
  postSupport(engine, whole.presence, neg(whole.duration), options, (option) =>
    engine.domains.min(neg(option.duration)),
  );
}

/** If present, `whole` runs from the first start to the last end of the present parts; if not, as for alternatives. */
export function postSpan({ engine }: Schedule, whole: Interval, parts: readonly Interval[]): void {
  postPresence(engine, whole, parts);
  const endsBy = (a: Interval, b: Interval, condition: Lit): void =>
    postLinear(engine, [term(1, a.start), term(1, a.duration), term(-1, b.start), term(-1, b.duration)], 0, condition);
  const startsBy = (a: Interval, b: Interval, condition: Lit): void =>
    postLinear(engine, difference(a.start, b.start), 0, condition);
  const [firsts, lasts] = [parts.map(() => engine.newBool()), parts.map(() => engine.newBool())];
  parts.forEach((part, i) => {
    startsBy(whole, part, part.presence);
    startsBy(part, whole, firsts[i]);
    endsBy(part, whole, part.presence);
    endsBy(whole, part, lasts[i]);
    for (const extreme of [firsts[i], lasts[i]]) engine.addClause([not(extreme), part.presence]);
  });
  for (const extremes of [firsts, lasts]) engine.addClause([not(whole.presence), ...extremes]);
}

function postPresence(engine: Engine, whole: Interval, parts: readonly Interval[]): void {
  engine.addClause([not(whole.presence), ...parts.map(({ presence }) => presence)]);
  for (const { presence } of parts) engine.addClause([not(presence), whole.presence]);
  postLinearEquality(engine, [term(1, whole.duration)], 0, not(whole.presence));
}

/** `x` is at least the least value among the options that are still possible. */
export function postSupport(
  engine: Engine,
  presence: Lit,
  x: Var,
  options: readonly Interval[],
  least: (option: Interval) => number,
): void {
  const { domains } = engine;
  for (const bound of new Set(options.map(least))) {
    const lesser = options.filter((option) => least(option) < bound).map((option) => option.presence);
    engine.addClause([not(presence), domains.atLeast(x, bound), ...lesser]);
  }
}
