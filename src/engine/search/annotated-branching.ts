import type { Engine } from '../core/engine.js';
import type { Cell } from '../core/trail.js';
import { neg, not, type Var } from '../core/types.js';
import type { Activity } from './activity.js';
import { type Brancher, sequence } from './brancher.js';
import type { Members, SearchStep } from './problem.js';
import type { Random } from './random.js';
import { type Branch, type OpenDomain, VALUE_CHOICES } from './value-choice.js';
import { type Candidates, VARIABLE_CHOICES } from './variable-choice.js';

/** The variables of one search step. */
interface Subjects extends Candidates {
  readonly count: number;
  isOpen(i: number): boolean;
  domain(i: number): OpenDomain;
  branch(i: number, branch: Branch): void;
}

/** Follows the model's search steps in order. A decision takes the best variable found once ranking has cost `patience`. */
export function annotatedBranching(
  engine: Engine,
  steps: readonly SearchStep[],
  activity: Activity,
  random: Random,
  patience: number,
): Brancher {
  return sequence(
    ...steps.map((step) => {
      const subjects =
        'sets' in step ? new Sets(engine, activity, step.sets) : new Integers(engine, activity, step.variables);
      return new StepBranching(engine, step, subjects, random, patience);
    }),
  );
}

class StepBranching implements Brancher {
  private readonly firstOpen: Cell;

  constructor(
    private readonly engine: Engine,
    private readonly step: SearchStep,
    private readonly subjects: Subjects,
    private readonly random: Random,
    private readonly patience: number,
  ) {
    this.firstOpen = engine.domains.trail.newCell(0);
  }

  decide(): boolean {
    const { subjects, step, engine } = this;
    const { trail } = engine.domains;
    let best = trail.get(this.firstOpen);
    while (best < subjects.count && !subjects.isOpen(best)) trail.set(this.firstOpen, ++best);
    if (best === subjects.count) return false;

    const rank: (candidates: Candidates, i: number) => number = VARIABLE_CHOICES[step.select];
    let lowest = rank(subjects, best);
    const lastStep = engine.steps + this.patience;
    const first = best + 1;
    let i = first;
    for (; i < subjects.count && lowest > -Infinity && engine.steps <= lastStep; i++) {
      const next = subjects.isOpen(i) ? rank(subjects, i) : Infinity;
      if (next < lowest) [best, lowest] = [i, next];
    }
    engine.steps += 3 * (i - first);
    subjects.branch(best, VALUE_CHOICES[step.assign](subjects.domain(best), this.random));
    return true;
  }
}

class Integers implements Subjects {
  readonly count: number;
  private readonly degrees: readonly number[];

  constructor(
    private readonly engine: Engine,
    private readonly activity: Activity,
    private readonly variables: readonly Var[],
  ) {
    this.count = variables.length;
    this.degrees = variables.map((x) => engine.degree(x));
  }

  isOpen(i: number): boolean {
    return !this.engine.domains.isFixed(this.variables[i]);
  }

  size(i: number): number {
    return this.engine.equalities.size(this.variables[i]);
  }

  min(i: number): number {
    return this.engine.domains.min(this.variables[i]);
  }

  max(i: number): number {
    return this.engine.domains.max(this.variables[i]);
  }

  regret(i: number): number {
    const [[min, max], second] = this.engine.equalities.ranges(this.variables[i]);
    return max > min ? 1 : second[0] - min;
  }

  degree(i: number): number {
    return this.degrees[i];
  }

  conflicts(i: number): number {
    return this.activity.conflicts[this.variables[i] >> 1] ?? 0;
  }

  domain(i: number): OpenDomain {
    return { min: this.min(i), max: this.max(i), ranges: () => this.engine.equalities.ranges(this.variables[i]) };
  }

  branch(i: number, { relation, value }: Branch): void {
    const { engine } = this;
    const x = this.variables[i];
    if (relation === '<=' || (relation === '=' && value === this.min(i))) engine.decide(neg(x), 0 - value);
    else if (relation === '>' || value === this.min(i)) engine.decide(x, value + 1);
    else if (value === this.max(i)) engine.decide(relation === '=' ? x : neg(x), relation === '=' ? value : 1 - value);
    else
      engine.decideLiteral(
        relation === '=' ? engine.equalities.literal(x, value) : not(engine.equalities.literal(x, value)),
      );
  }
}

/** A set's domain is its undecided members. An `indomain` choice includes one, and an `outdomain` choice excludes it. */
class Sets implements Subjects {
  readonly count: number;

  constructor(
    private readonly engine: Engine,
    private readonly activity: Activity,
    private readonly sets: readonly Members[],
  ) {
    this.count = sets.length;
  }

  isOpen(i: number): boolean {
    return this.size(i) > 0;
  }

  size(i: number): number {
    return this.undecided(i).length;
  }

  min(i: number): number {
    return this.undecided(i)[0].value;
  }

  max(i: number): number {
    return Math.max(this.min(i), this.undecided(i).at(-1)?.value ?? -Infinity);
  }

  regret(i: number): number {
    const [first, second = first] = this.undecided(i);
    return second.value - first.value;
  }

  degree(i: number): number {
    return this.sum(i, (x) => this.engine.degree(x));
  }

  conflicts(i: number): number {
    return this.sum(i, (x) => this.activity.conflicts[x >> 1] ?? 0);
  }

  domain(i: number): OpenDomain {
    return { min: this.min(i), max: this.max(i), ranges: () => this.undecided(i).map(({ value }) => [value, value]) };
  }

  branch(i: number, { relation, value }: Branch): void {
    const members = this.undecided(i);
    const chosen = members.find((member) => member.value >= (relation === '>' ? value + 1 : value)) ?? members[0];
    this.engine.decideLiteral(relation === '!=' ? not(chosen.literal) : chosen.literal);
  }

  private undecided(i: number): Members {
    const { domains } = this.engine;
    this.engine.steps += 3 * this.sets[i].length;
    return this.sets[i].filter(({ literal }) => !domains.isTrue(literal) && !domains.isFalse(literal));
  }

  private sum(i: number, measure: (x: Var) => number): number {
    return this.sets[i].reduce((sum, { literal }) => sum + measure(this.engine.domains.literals.variable[literal]), 0);
  }
}
