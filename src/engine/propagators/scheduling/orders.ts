import type { Engine } from '../../core/engine.js';
import { FALSE, type Lit, not, TRUE, type Var } from '../../core/types.js';

/** A literal that is true if `y - x >= above`, and false if `y - x <= below`. Nothing between the two is possible. */
interface Order {
  readonly literal: Lit;
  readonly below: number;
  readonly above: number;
}

/** `x + delay <= y`. */
export interface Precedence {
  readonly x: Var;
  readonly delay: number;
  readonly y: Var;
}

/** Paths are followed from a variable only this far, which keeps large graphs linear. */
const PATH_STEPS = 5_000;

/** Literals on the order of two times, shared by all the resources that ask for them. Used at the root only. */
export class Orders {
  private readonly orders = new Map<string, Order[]>();
  private readonly meanings = new Map<Var, Precedence>();
  private readonly paths = new Map<Var, Map<Var, number>>();

  constructor(private readonly engine: Engine) {}

  /** Whether `x + delay <= y` follows from the bounds or from the precedences. */
  isImplied(x: Var, delay: number, y: Var): boolean {
    const { domains } = this.engine;
    return domains.max(x) + delay <= domains.min(y) || delay <= (this.pathsFrom(x).get(y) ?? -Infinity);
  }

  /** What it means for a Boolean to be 1, if it was made here. */
  meaningOf(variable: Var): Precedence | undefined {
    return this.meanings.get(variable);
  }

  /** The literal `x + delay <= y`. */
  precedes(x: Var, delay: number, y: Var): Lit {
    return this.either(x, delay, y, 1 - delay);
  }

  /** Posts that `x + forward <= y` or `y + backward <= x`, which exclude each other; returns the first as a literal. */
  either(x: Var, forward: number, y: Var, backward: number): Lit {
    if (x > y) return not(this.either(y, backward, x, forward));
    const { engine } = this;
    const key = `${x} ${y}`;
    const known = this.orders.get(key) ?? [];
    const same = known.find(({ below, above }) => below <= -backward && forward <= above);
    if (same) return same.literal;

    const literal = this.isImplied(x, 1 - backward, y)
      ? TRUE
      : this.isImplied(y, 1 - forward, x)
        ? FALSE
        : engine.newBool();
    if (literal !== TRUE && literal !== FALSE)
      this.meanings.set(engine.domains.literals.variable[literal], { x, delay: forward, y });
    if (literal !== TRUE || !this.isImplied(x, forward, y)) engine.addPrecedence(x, forward, y, literal);
    if (literal !== FALSE || !this.isImplied(y, backward, x)) engine.addPrecedence(y, backward, x, not(literal));
    for (const other of known) {
      if (forward > other.below) engine.addClause([not(literal), other.literal]);
      if (other.above > -backward) engine.addClause([literal, not(other.literal)]);
    }
    this.orders.set(key, [...known, { literal, below: -backward, above: forward }]);
    return literal;
  }

  /** Lengths of paths in the precedence graph: the longest, unless the steps run out first. */
  private pathsFrom(source: Var): Map<Var, number> {
    const cached = this.paths.get(source);
    if (cached) return cached;
    const lengths = new Map([[source, 0]]);
    const queue = [source];
    for (let next = 0; next < Math.min(queue.length, PATH_STEPS); next++) {
      const length = lengths.get(queue[next]) as number;
      this.engine.precedences.forEachSuccessor(queue[next], (to, step) => {
        if (length + step <= (lengths.get(to) ?? -Infinity) || !Number.isSafeInteger(length + step)) return;
        lengths.set(to, length + step);
        queue.push(to);
      });
    }
    this.paths.set(source, lengths);
    return lengths;
  }
}
