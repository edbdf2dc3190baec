import type { Lit, Var } from '../core/types.js';
import type { Searcher } from './searcher.js';

const MAX_SIZE = 12;
const MAX_GLUE = 4;
/** A thread that is slow to restart takes in no more than this many batches. */
const MAX_WAITING = 1_000;

/**
 * Short learned clauses on their way to and from other threads. A batch is a list of numbers: for each clause its
 * size, then a variable and a bound for each literal. Only variables that all threads number alike can travel.
 * A clause may rest on its sender's best solution, so that solution must arrive first.
 */
export class ClauseExchange {
  private outgoing: number[] = [];
  private incoming: Float64Array[] = [];

  /** Collects the clause that was just learned, if it is worth sharing. */
  offer({ problem, tree: { analysis } }: Searcher): void {
    const { variable, bound } = problem.engine.domains.literals;
    const { clause, size, glue } = analysis;
    if (size > MAX_SIZE || glue > MAX_GLUE) return;
    for (let i = 0; i < size; i++) if (variable[clause[i]] >= problem.size) return;
    this.outgoing.push(size);
    for (let i = 0; i < size; i++) this.outgoing.push(variable[clause[i]], bound[clause[i]]);
  }

  takeOutgoing(): Float64Array {
    const batch = new Float64Array(this.outgoing);
    this.outgoing = [];
    return batch;
  }

  receive(batch: Float64Array): void {
    if (this.incoming.length < MAX_WAITING) this.incoming.push(batch);
  }

  /** Adds the clauses received, at the root. */
  importInto({ problem: { engine } }: Searcher): void {
    for (const batch of this.incoming) {
      for (let at = 0; at < batch.length;) {
        const literals: Lit[] = [];
        for (let left = batch[at++]; left > 0; left--, at += 2)
          literals.push(engine.domains.transientLiteral(batch[at] as Var, batch[at + 1]));
        engine.addClause(literals, MAX_GLUE);
      }
    }
    this.incoming = [];
  }
}
