import { neg, not, TRUE, type Var } from '../../core/types.js';
import { difference } from '../../propagators/post-equality.js';
import { postLinear } from '../../propagators/post-linear.js';
import { postSupport } from '../model/post-alternative.js';
import type { Schedule } from '../model/schedule.js';
import type { Interval } from '../model/task.js';
import { AcrossCalendar } from './across-calendar.js';
import type { Calendar } from './calendar.js';
import { WithinCalendar } from './within-calendar.js';

/** If present, the interval executes at open times only. */
export function postWithin({ engine, tasks }: Schedule, interval: Interval, calendar: Calendar): void {
  const { presence, duration } = interval;
  engine.requireMin(duration, 0);
  if (engine.domains.isFalse(presence)) return;
  engine.addClause([not(presence), engine.domains.atMost(duration, calendar.longestStretch)]);
  new WithinCalendar(engine, tasks.plain(interval), calendar);
}

/** If present, the interval executes at `work` open times, among which are its first and its last. */
export interface Pausing {
  readonly interval: Interval;
  readonly work: Var;
  readonly calendar: Calendar;
}

/** Posts tasks that have the same duration. The modes of an alternative do, and bound it before one is chosen. */
export function postAcross(schedule: Schedule, all: readonly Pausing[]): void {
  const { engine, tasks, alternatives } = schedule;
  const { domains } = engine;
  const { duration } = all[0].interval;
  const longest = ({ work, calendar }: Pausing): number => calendar.longestSpan(domains.max(work));
  const byStart = new Map<Var, Pausing[]>();
  engine.requireMin(duration, 0);
  for (const pausing of all) {
    const { interval, work, calendar } = pausing;
    const { presence } = interval;
    if (domains.isFalse(presence)) continue;
    engine.addClause([not(presence), domains.atLeast(work, 0)]);
    engine.addClause([not(presence), domains.atLeast(work, 1), domains.atMost(duration, 0)]);
    engine.addClause([not(presence), domains.atMost(duration, longest(pausing))]);
    postLinear(engine, difference(work, duration), 0, presence);
    const task = tasks.plain(interval);
    new AcrossCalendar(engine, task, work, calendar);
    if (!byStart.get(task.interval.start)?.push(pausing)) byStart.set(task.interval.start, [pausing]);
  }

  for (const [start, pausings] of byStart) {
    const modes = alternatives.get(start)?.modes.filter(({ presence }) => !domains.isFalse(presence)) ?? [];
    const byPresence = new Map(pausings.map((pausing) => [pausing.interval.presence, pausing]));
    if (modes.length === 0 || !modes.every(({ presence }) => byPresence.has(presence))) continue;
    const pausingOf = ({ presence }: Interval): Pausing => byPresence.get(presence) as Pausing;
    postSupport(engine, TRUE, duration, modes, (mode) => domains.min(pausingOf(mode).work));
    postSupport(engine, TRUE, neg(duration), modes, (mode) => 0 - longest(pausingOf(mode)));
  }
}
