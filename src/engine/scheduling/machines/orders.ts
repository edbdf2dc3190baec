import type { Engine } from '../../core/engine.js';
import type { Precedence } from '../../core/precedences.js';
import { FALSE, type Lit, not, TRUE, type Var } from '../../core/types.js';
import { longestPaths } from '../model/paths.js';

/** A literal that is true if `y - x >= above`, and false if `y - x <= below`. Nothing between the two is possible. */
interface Order {
  readonly literal: Lit;
  readonly below: number;
  readonly above: number;
}

/** Paths are followed from a variable only this far, which keeps large graphs linear. */
const PATH_STEPS = 1_000;

/** Literals on the order of two times, shared by all the resources that ask for them. Used at the root only. */
export class Orders {
  private readonly orders = new Map<string, Order[]>();
  private readonly paths = new Map<Var, Map<Var, number>>();

  constructor(private readonly engine: Engine) {}

  /** Whether `x + delay <= y` follows from the bounds or from the precedences. */
  isImplied(x: Var, delay: number, y: Var): boolean {
    const { domains } = this.engine;
    return domains.max(x) + delay <= domains.min(y) || delay <= (this.pathsFrom(x).get(y) ?? -Infinity);
  }

  /** A new Boolean that search is to read as this precedence. The caller enforces it. */
  newLiteral(meaning: Precedence): Lit {
    const literal = this.engine.newBool();
    this.engine.meanings.set(this.engine.domains.literals.variable[literal], meaning);
    return literal;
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
        : this.newLiteral({ x, delay: forward, y, given: [] });
    if (literal !== TRUE || !this.isImplied(x, forward, y)) engine.addPrecedence(x, forward, y, literal);
    if (literal !== FALSE || !this.isImplied(y, backward, x)) engine.addPrecedence(y, backward, x, not(literal));
    for (const other of known) {
      if (forward > other.below) engine.addClause([not(literal), other.literal]);
      if (other.above > -backward) engine.addClause([literal, not(other.literal)]);
    }
    this.orders.set(key, [...known, { literal, below: -backward, above: forward }]);
    return literal;
  }

  private pathsFrom(source: Var): Map<Var, number> {
    let lengths = this.paths.get(source);
    if (!lengths) this.paths.set(source, (lengths = longestPaths(this.engine.precedences, source, PATH_STEPS)));
    return lengths;
  }
}
