import type { Explanation } from '../../core/explanation.js';
import type { Trail } from '../../core/trail.js';
import type { Var } from '../../core/types.js';
import { type LevelExplainer, NO_ACTIVITY } from './level-explainer.js';
import type { Activity } from '../model/task.js';

export const enum Rule {
  Overload,
  ForbidStart,
  ForbidEnd,
  Mandatory,
  MandatoryStart,
  MandatoryEnd,
  Height,
  Length,
}

/**
 * Notes why the generalized cumulative inferred something, and explains it later. A cause is a note of the rule, the
 * activity, and stretches of time as pairs `from, to`, ended by NaN.
 */
export class CumulativeCauses {
  constructor(
    private readonly trail: Trail,
    private readonly activities: readonly Activity[],
    private readonly capacity: Var,
    private readonly levels: LevelExplainer,
  ) {}

  /** A cause with one stretch. */
  note(rule: Rule, activity: number, from: number, to: number): number {
    const cause = this.open(rule, activity);
    this.addStretch(from, to);
    this.close();
    return cause;
  }

  open(rule: Rule, activity: number): number {
    const cause = this.trail.note(rule);
    this.trail.note(activity);
    return cause;
  }

  addStretch(from: number, to: number): void {
    this.trail.note(from);
    this.trail.note(to);
  }

  close(): void {
    this.trail.note(NaN);
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const { notes } = this.trail;
    const rule: Rule = notes[cause];
    const i = notes[cause + 1];
    const from = notes[cause + 2];
    const to = notes[cause + 3];
    if (rule === Rule.Overload) return this.levels.explain(why, from, to, NO_ACTIVITY, bound, true);

    const { task, covers } = this.activities[i];
    switch (rule) {
      case Rule.ForbidStart: {
        const last = Math.max(from, bound + task.start.offset - 1);
        const first = Math.min(last, task.earliestEnd(why) - 1);
        task.addEndsAfter(why, first);
        if (first < last) task.addNotEmpty(why);
        return this.explainForbidden(why, i, first, last);
      }
      case Rule.ForbidEnd: {
        const first = Math.min(to, task.end.offset - bound);
        const last = Math.max(first, task.latestStart(why));
        task.addStartsBy(why, last);
        if (first < last) task.addNotEmpty(why);
        return this.explainForbidden(why, i, first, last);
      }
      case Rule.Mandatory:
        return this.explainMandatory(why, i, from);
      case Rule.MandatoryStart:
        return this.explainMandatory(why, i, Math.min(to, task.start.offset - bound));
      case Rule.MandatoryEnd:
        return this.explainMandatory(why, i, Math.max(from, bound + task.end.offset - 1));
      case Rule.Height: {
        const level = why.addMax(this.capacity) + bound;
        let at = cause + 2;
        for (; !Number.isNaN(notes[at]); at += 2) this.levels.explain(why, notes[at], notes[at + 1], i, level, !covers);
        task.addExecutes(why, notes[at - 1], from);
        if (from < notes[at - 1]) task.addNotEmpty(why);
        return;
      }
      case Rule.Length:
        why.add(task.presence);
        why.addMin(task.start.lower);
        why.addMax(task.end.upper);
        for (let at = cause + 2; !Number.isNaN(notes[at]); at += 2)
          this.explainForbidden(why, i, notes[at], notes[at + 1]);
    }
  }

  private explainForbidden(why: Explanation, i: number, from: number, to: number): void {
    const { height, covers } = this.activities[i];
    this.levels.explain(why, from, to, i, why.addMax(this.capacity) - why.addMin(height) + 1, !covers);
  }

  private explainMandatory(why: Explanation, i: number, time: number): void {
    this.levels.explain(why, time, time, i, why.addMax(this.capacity) + 1, true);
  }
}
