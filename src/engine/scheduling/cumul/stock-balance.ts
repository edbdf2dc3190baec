import { FALSE, type Lit, not, TRUE, type Var } from '../../core/types.js';
import type { Term } from '../../propagators/linear.js';
import { indicator } from '../../propagators/logic.js';
import { postLinear, term } from '../../propagators/post-linear.js';
import type { Schedule } from '../model/schedule.js';
import type { Activity, Time } from '../model/task.js';

/** The most terms that one resource's sums may have in all. */
const TERM_BUDGET = 30_000;

/**
 * Time-tabling sees little of steps whose windows are wide. This adds, for a step that search keeps running into,
 * the level at its start as a sum over order literals: each other change counts if it comes no later (Laborie's
 * balance constraint). Variable heights and optional tasks enter at their least, so the sum is implied.
 */
export class StockBalance {
  private waiting: number[];
  private termsLeft = TERM_BUDGET;

  constructor(
    private readonly schedule: Schedule,
    private readonly activities: readonly Activity[],
    private readonly capacity: Var,
    private readonly blame: Int32Array,
  ) {
    const { domains, refiners } = schedule.engine;
    this.waiting = [...activities.keys()].filter((i) => {
      const { task, height, covers } = activities[i];
      return covers && task.presence === TRUE && task.minDuration(domains) > 0 && domains.min(height) > 0;
    });
    refiners.add(() => this.refine());
  }

  private refine(): boolean {
    this.waiting = this.waiting.filter((i) => {
      if (this.blame[i] < this.schedule.thresholds.blame) return true;
      if ((this.termsLeft -= this.activities.length) >= 0) this.postLevelAt(this.activities[i].task.start);
      return false;
    });
    return this.waiting.length === 0;
  }

  private postLevelAt(time: Time): void {
    const { engine } = this.schedule;
    const terms: Term[] = [term(-1, this.capacity)];
    let limit = 0;
    const count = (height: number, happened: Lit): void => {
      // A negated literal counts as one less its variable, which saves a copy of that variable.
      const isNegated = engine.domains.literals.variable[happened] & 1;
      if (isNegated) limit -= height;
      terms.push(
        isNegated ? term(-height, indicator(engine, not(happened))) : term(height, indicator(engine, happened)),
      );
    };
    for (const { task, height } of this.activities) {
      const least = engine.domains.min(height);
      if (task.presence !== TRUE) {
        limit -= Math.min(least, 0);
      } else if (least !== 0) {
        count(least, this.isNoLater(task.start, time));
        count(-least, task.isEndless ? FALSE : this.isNoLater(task.end, time));
      }
    }
    postLinear(engine, terms, limit);
  }

  private isNoLater(first: Time, second: Time): Lit {
    return this.schedule.orders.precedes(first.lower, first.offset - second.offset, second.lower);
  }
}
