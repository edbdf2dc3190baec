import { Propagation } from '../../../core/engine.js';
import type { Cell } from '../../../core/trail.js';
import { neg, type Var } from '../../../core/types.js';
import type { Brancher } from '../../../search/brancher.js';
import type { Problem } from '../../../search/problem.js';
import type { Job } from '../../model/jobs.js';

/**
 * Once the orders are settled, all jobs can mostly take their best starts at once. One by one, each would wake every
 * resource. It either completes the assignment or changes nothing, so no conflict is ever analysed on its levels.
 */
export class EarlyFinish implements Brancher {
  private readonly hasFailed: Cell;

  constructor(
    private readonly problem: Problem,
    private readonly jobs: readonly Job[],
    private readonly inView: () => Int32Array,
    private readonly rest: Brancher,
  ) {
    this.hasFailed = problem.engine.domains.trail.newCell(0);
  }

  decide(): boolean {
    const { engine } = this.problem;
    const { level, domains } = engine;
    if (domains.trail.get(this.hasFailed)) return false;
    let isConsistent = this.assumeForStarts(
      (start, { bestFrom }) =>
        bestFrom <= domains.min(start) || engine.assumeMin(start, Math.min(bestFrom, domains.max(start))),
    );
    isConsistent &&= this.assumeForStarts((start) => engine.assumeMin(neg(start), 0 - domains.min(start)));
    while (isConsistent && this.rest.decide()) isConsistent = engine.propagate() === Propagation.Fixpoint;
    if (!isConsistent) engine.backtrack(level);
    domains.trail.set(this.hasFailed, 1);
    return false;
  }

  private assumeForStarts(assume: (start: Var, job: Job) => boolean): boolean {
    const { engine } = this.problem;
    const { domains } = engine;
    domains.trail.openLevel();
    for (const j of this.inView()) {
      const job = this.jobs[j];
      engine.steps += 5;
      for (const { start, literals } of job.modes)
        if (literals.every((literal) => domains.isTrue(literal)) && !assume(start, job)) return false;
    }
    return engine.propagate() === Propagation.Fixpoint;
  }
}
