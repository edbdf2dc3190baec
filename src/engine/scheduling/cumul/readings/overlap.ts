import { EagerPropagator } from '../../../core/eager-propagator.js';
import type { Engine } from '../../../core/engine.js';
import { Cost } from '../../../core/propagator.js';
import { FALSE, type Lit, neg, not, TRUE, type Var, ZERO } from '../../../core/types.js';
import type { Term } from '../../../propagators/linear.js';
import { allOf, indicator } from '../../../propagators/logic.js';
import { postLinear, term } from '../../../propagators/post-linear.js';
import type { Task } from '../../model/task.js';

/** `x + y + offset`: the time from a start to an end. */
interface Reach {
  readonly x: Var;
  readonly y: Var;
  readonly offset: number;
}

/**
 * The number of times at which both tasks execute. If they meet at all, that is the least reach from either's start
 * to either's end. Whether they meet goes by order literals, so that the precedence graph sees what it implies.
 */
export function overlapOf(engine: Engine, a: Task, b: Task): Var {
  const { domains } = engine;
  const reaches = [a, b].flatMap((to) => (to.isEndless ? [] : [a, b].map((from) => reachOf(from, to))));
  const most = Math.min(...reaches.map(({ x, y, offset }) => domains.max(x) + domains.max(y) + offset));
  if (most <= 0) return ZERO;
  const meet = allOf(engine, [a.presence, b.presence, ...reaches.map((reach) => isPositive(engine, reach))]);
  if (most === 1 || meet === FALSE) return indicator(engine, meet);

  const overlap = engine.newVar(0, most);
  engine.addClause([not(meet), domains.atLeast(overlap, 1)]);
  engine.addClause([meet, domains.atMost(overlap, 0)]);
  for (const reach of reaches) postLinear(engine, [term(1, overlap), ...negatedTerms(reach)], reach.offset, meet);
  new Overlap(engine, meet, reaches, overlap);
  return overlap;
}

function reachOf(from: Task, to: Task): Reach {
  if (from === to) return { x: to.duration, y: ZERO, offset: 0 };
  const [x, y, offset] = [to.end.lower, neg(from.start.lower), to.end.offset - from.start.offset];
  return x === neg(y) ? { x: ZERO, y: ZERO, offset } : { x, y, offset };
}

const negatedTerms = ({ x, y }: Reach): Term[] => [term(-1, x), term(-1, y)];

function isPositive(engine: Engine, reach: Reach): Lit {
  const { domains } = engine;
  const { x, y, offset } = reach;
  if (domains.min(x) + domains.min(y) + offset > 0) return TRUE;
  if (domains.isFixed(y)) return domains.atLeast(x, 1 - offset - domains.min(y));
  if (domains.isFixed(x)) return domains.atLeast(y, 1 - offset - domains.min(x));
  const literal = engine.newBool();
  postLinear(engine, negatedTerms(reach), offset - 1, literal);
  postLinear(engine, [term(1, x), term(1, y)], 0 - offset, not(literal));
  return literal;
}

/** `overlap` is at most any positive reach, and if the tasks `meet`, some reach is at most `overlap`. */
class Overlap extends EagerPropagator {
  constructor(
    engine: Engine,
    private readonly meet: Lit,
    private readonly reaches: readonly Reach[],
    private readonly overlap: Var,
  ) {
    super(engine, Cost.Low);
    for (const variable of new Set(reaches.flatMap(({ x, y }) => [x, y]))) this.watchBounds(variable);
    this.watchMin(neg(overlap));
    this.watchTrue(meet);
  }

  propagate(): boolean {
    const { domains, meet } = this;
    if (domains.isFalse(meet)) return true;
    return domains.isTrue(meet) ? this.raise() && this.shortenOnlyCandidate() : this.cap();
  }

  /** Once the tasks meet, their precedences do this. */
  private cap(): boolean {
    const { domains, overlap } = this;
    for (const { x, y, offset } of this.reaches) {
      const most = Math.max(0, domains.max(x) + domains.max(y) + offset);
      if (most < domains.max(overlap) && !this.setMax(overlap, most, this.givenMax(x).givenMax(y).cause()))
        return false;
    }
    return true;
  }

  private raise(): boolean {
    const { reaches, overlap } = this;
    let least = Infinity;
    for (const reach of reaches) least = Math.min(least, this.leastOf(reach));
    if (least <= this.domains.min(overlap)) return true;
    for (const reach of reaches) this.givenReach(reach, least);
    return this.setMin(overlap, least, this.given(this.meet).cause());
  }

  private shortenOnlyCandidate(): boolean {
    const most = this.domains.max(this.overlap);
    let only: Reach | undefined;
    for (const reach of this.reaches) {
      if (this.leastOf(reach) > most) continue;
      if (only) return true;
      only = reach;
    }
    return !only || (this.shorten(only, only.x, only.y, most) && this.shorten(only, only.y, only.x, most));
  }

  private shorten(only: Reach, x: Var, other: Var, most: number): boolean {
    const limit = most - only.offset - this.domains.min(other);
    if (limit >= this.domains.max(x)) return true;
    for (const reach of this.reaches) if (reach !== only) this.givenReach(reach, most + 1);
    return this.setMax(x, limit, this.given(this.meet).givenAtMost(this.overlap, most).givenMin(other).cause());
  }

  private leastOf({ x, y, offset }: Reach): number {
    return this.domains.min(x) + this.domains.min(y) + offset;
  }

  private givenReach({ x, y, offset }: Reach, least: number): void {
    this.givenAtLeast(x, least - offset - this.domains.min(y)).givenMin(y);
  }
}
