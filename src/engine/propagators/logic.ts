import type { Engine } from '../core/engine.js';
import { FALSE, type Lit, not, TRUE, type Var } from '../core/types.js';
import { AtMostOne } from './at-most-one.js';

/** Up to this many literals, pairwise clauses beat a propagator. */
const PAIRWISE_LIMIT = 8;

export function postEquivalence(engine: Engine, a: Lit, b: Lit, condition: Lit = TRUE): void {
  engine.addClause([not(condition), not(a), b]);
  engine.addClause([not(condition), a, not(b)]);
}

/** A literal that is true exactly when all of these are. */
export function allOf(engine: Engine, literals: readonly Lit[]): Lit {
  if (literals.some((literal) => engine.domains.isFalse(literal))) return FALSE;
  const open = literals.filter((literal) => !engine.domains.isTrue(literal));
  if (open.length <= 1) return open[0] ?? TRUE;
  const all = engine.newBool();
  for (const literal of open) engine.addClause([not(all), literal]);
  engine.addClause([all, ...open.map(not)]);
  return all;
}

/** A variable that is 1 when the literal is true and 0 otherwise. */
export function indicator(engine: Engine, literal: Lit): Var {
  const { domains } = engine;
  if (domains.isTrue(literal) || domains.isFalse(literal)) return engine.constant(Number(domains.isTrue(literal)));
  const x = domains.literals.variable[literal];
  if (domains.min(x) === 0 && domains.max(x) === 1) return x;
  const copy = engine.newVar(0, 1);
  postEquivalence(engine, domains.atLeast(copy, 1), literal);
  return copy;
}

export function postAtMostOne(engine: Engine, literals: readonly Lit[]): void {
  const open = literals.filter((literal) => !engine.domains.isFalse(literal));
  if (open.length > PAIRWISE_LIMIT) return void new AtMostOne(engine, open);
  for (let i = 1; i < open.length; i++) for (let j = 0; j < i; j++) engine.addClause([not(open[i]), not(open[j])]);
}
