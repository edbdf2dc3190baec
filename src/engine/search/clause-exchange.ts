import { type Lit, neg, positive, type Var } from '../core/types.js';
import type { Analysis } from '../core/analysis.js';
import type { Problem } from './problem.js';
import { SharedNames } from './shared-names.js';

/** Two threads do best to share most of what they learn. With more, each must be choosier, or all would drown. */
const GLUE_BUDGET = 24;
const LEAST_MAX_GLUE = 3;
const LITERALS_PER_GLUE = 5;
/** A thread that is slow to restart takes in no more than this many batches. */
const MAX_WAITING = 1_000;

export interface ClauseBatch {
  /** For each clause its size and glue, then a variable and a bound for each literal. */
  readonly numbers: Float64Array;
  /** The variables that are not the posted model's, by the sender's numbers for them. */
  readonly names: ReadonlyMap<Var, string>;
}

/**
 * Learned clauses on their way to and from other threads. A clause may rest on its sender's best solution and bound, so
 * those must arrive first.
 */
export class ClauseExchange {
  private readonly shared: SharedNames;
  private readonly maxGlue: number;
  private numbers: number[] = [];
  private names = new Map<Var, string>();
  private incoming: ClauseBatch[] = [];

  constructor(
    private readonly problem: Problem,
    threads: number,
  ) {
    this.maxGlue = Math.max(LEAST_MAX_GLUE, GLUE_BUDGET / threads);
    this.shared = new SharedNames(problem);
  }

  /** Collects a clause that was just learned, if it is worth sharing. */
  offer({ clause, size, glue }: Analysis): void {
    const { variable, bound } = this.problem.engine.domains.literals;
    if (size > LITERALS_PER_GLUE * this.maxGlue || glue > this.maxGlue) return;
    for (let i = 0; i < size; i++) if (!this.introduce(positive(variable[clause[i]]))) return;
    this.numbers.push(size, glue);
    for (let i = 0; i < size; i++) this.numbers.push(variable[clause[i]], bound[clause[i]]);
  }

  takeOutgoing(): ClauseBatch {
    const batch = { numbers: new Float64Array(this.numbers), names: this.names };
    this.numbers = [];
    this.names = new Map();
    return batch;
  }

  receive(batch: ClauseBatch): void {
    if (batch.numbers.length > 0 && this.incoming.length < MAX_WAITING) this.incoming.push(batch);
  }

  /** Adds the clauses received, at the root, but for those with an order literal that this thread does not have. */
  addIncoming(): void {
    const { engine } = this.problem;
    for (const { numbers, names } of this.incoming) {
      for (let at = 0, end; at < numbers.length; at = end) {
        const literals: Lit[] = [];
        end = at + 2 + 2 * numbers[at];
        for (let i = at + 2; i < end; i += 2) {
          const x = this.ownVariable(numbers[i] as Var, names);
          if (x !== undefined) literals.push(engine.domains.transientLiteral(x, numbers[i + 1]));
        }
        if (literals.length === numbers[at]) engine.addClause(literals, numbers[at + 1]);
        engine.steps += 20 * numbers[at];
      }
    }
    this.incoming = [];
  }

  /** Whether other threads can tell what the variable is. */
  private introduce(x: Var): boolean {
    if (x < this.problem.size || this.names.has(x)) return true;
    const name = this.shared.nameOf(x);
    if (name !== undefined) this.names.set(x, name);
    return name !== undefined;
  }

  private ownVariable(x: Var, names: ClauseBatch['names']): Var | undefined {
    if (x < this.problem.size) return x;
    const own = this.shared.variableOf(names.get(positive(x)) as string);
    return own !== undefined && x !== positive(x) ? neg(own) : own;
  }
}
