import type { Engine } from '../core/engine.js';
import type { Cell } from '../core/trail.js';
import { type Lit, not } from '../core/types.js';
import { type Activity, NO_LITERAL } from './activity.js';
import type { Brancher } from './brancher.js';
import type { Guide } from './guide.js';

/** Decides the most active literal, the way that the guide has it. Leaves those that no conflict has touched. */
export class ActivityBranching implements Brancher {
  /** The literals taken off the heap. Those beyond `stillDecided` have been undone, and go back. */
  private readonly taken: Lit[] = [];
  private readonly stillDecided: Cell;

  constructor(
    private readonly engine: Engine,
    private readonly activity: Activity,
    private readonly guide: Guide,
  ) {
    this.stillDecided = engine.domains.trail.newCell(0);
  }

  /** Forgets all conflicts so far. No decision of its own may be in force. */
  reset(): void {
    for (const literal of this.taken.splice(0)) this.activity.insert(literal);
    this.activity.clear();
  }

  decide(): boolean {
    const { activity, taken, engine } = this;
    const { domains } = engine;
    const { trail, literals } = domains;
    while (taken.length > trail.get(this.stillDecided)) activity.insert(taken.pop() as Lit);

    for (let literal = activity.pop(); literal !== NO_LITERAL; literal = activity.pop()) {
      engine.steps += 10;
      if (!literals.exists(literal)) continue;
      if (domains.isTrue(literal) || domains.isFalse(literal)) {
        if (trail.depth > 0) taken.push(literal);
        continue;
      }
      trail.set(this.stillDecided, taken.length);
      engine.decideLiteral(this.guide.favours(literal) ? literal : not(literal));
      trail.set(this.stillDecided, taken.push(literal));
      return true;
    }
    trail.set(this.stillDecided, taken.length);
    return false;
  }
}
