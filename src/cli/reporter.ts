import type { BoardListener } from '../engine/search/board.js';
import type { Assignment } from '../engine/search/problem.js';
import type { Model, Solution } from '../flatzinc/model.js';
import { formatSolution, formatStatistics, STATUS_LINE } from '../flatzinc/output.js';
import { caveatOf } from '../globals/caveat.js';
import { Checker } from '../globals/check.js';
import type { Loaded } from '../globals/load.js';
import type { Plot } from '../plot/plot.js';
import type { SolverFlags } from './solver-flags.js';
import { now, type Supervisor } from './supervisor.js';
import { STDERR, STDOUT, write } from './write.js';

/** Bounds can rise far faster than anyone can read. */
const BOUND_LOG_MILLISECONDS = 100;
const SLOW_PRINT_MILLISECONDS = 50;
const REST_PER_PRINT = 4;

/** A solution that has passed the check. */
interface Checked {
  readonly assignment: Assignment;
  readonly solution: Solution;
  readonly text: string;
}

/**
 * Prints what the search finds, by the FlatZinc output protocol. No solution is printed unchecked.
 * The time limit may cut the search's calls short, so these leave text in `unsent` and never write it themselves.
 */
export class Reporter implements BoardListener {
  private readonly checker: Checker;
  private readonly wanted: number;
  private readonly startTime = now();
  private count = 0;
  private unprinted: Assignment | undefined;
  private checked: Checked | undefined;
  private printed: Checked | undefined;
  private unsent = '';
  private cost: number | undefined;
  private costBound: number | undefined;
  private isResting = false;
  private lastLog = -Infinity;

  constructor(
    private readonly model: Model,
    private readonly problem: Loaded,
    private readonly flags: SolverFlags,
    private readonly supervisor: Supervisor,
    private readonly plot?: Plot,
  ) {
    this.checker = new Checker(model, problem.predicates);
    const { numSolutions = flags.allSolutions ? 0 : 1 } = flags;
    this.wanted = problem.objective === undefined && numSolutions > 0 ? numSolutions : Infinity;
  }

  get enumerates(): boolean {
    return this.problem.objective === undefined && this.wanted > 1;
  }

  solution(assignment: Assignment, finder: string): void {
    const { objective } = this.problem;
    if (this.count === this.wanted) return;
    if (objective !== undefined) this.cost = assignment[objective];
    this.unprinted = assignment;
    this.count++;
    if (objective === undefined) this.flush();
    else if (this.flags.allSolutions || this.flags.intermediate) this.flushUnlessResting();
    // Shows how much of the time the best solution will need.
    else if (this.count === 1 && this.supervisor.hasLimit) this.check(assignment);
    this.plotProgress();
    if (this.plot?.isDue) {
      this.plot.solution(this.check(assignment).solution);
      this.plot.write();
    }
    this.log(`found by ${finder}`);
    if (this.count === this.wanted) this.supervisor.stop();
  }

  bound(bound: number): void {
    this.costBound = bound;
    this.plotProgress();
    if (bound === this.cost || now() - this.lastLog >= BOUND_LOG_MILLISECONDS) this.log();
  }

  describe(text: string): void {
    if (this.flags.verbose) write(STDERR, `% recognised ${text}\n`);
  }

  /** Prints the best solution, if that has not been done. Says whether there was time to check it. */
  printBest(): boolean {
    const { unprinted, supervisor } = this;
    const isChecked = !unprinted || supervisor.inOvertime(() => this.check(unprinted));
    if (!isChecked) this.warn('the time limit left no time to check the last solution, so it is not printed');
    if (unprinted && this.checked) this.printSolution(this.checked);
    if (!isChecked) this.cost = this.printedCost();
    this.send();
    return isChecked;
  }

  finish(isClosed: boolean, searchStatistics: Record<string, number>): void {
    if (this.printBest() && isClosed && this.count < this.wanted) this.printVerdict();
    else if (!this.printed) this.print(STATUS_LINE.unknown);
    if (this.flags.statistics) this.print(formatStatistics({ ...this.statistics(), ...searchStatistics }));
  }

  warn(text: string): void {
    write(STDERR, `${this.model.file}: warning: ${text}\n`);
  }

  private flush(): void {
    if (this.unprinted) this.printSolution(this.check(this.unprinted));
  }

  /** A large solution can take longer to check and print than to improve, so then only the latest is printed. */
  private flushUnlessResting(): void {
    if (this.isResting) return;
    const start = now();
    this.flush();
    const spent = now() - start;
    if (spent < SLOW_PRINT_MILLISECONDS) return;
    this.isResting = true;
    setTimeout(() => {
      this.isResting = false;
      this.supervisor.guard(() => this.flushUnlessResting());
    }, REST_PER_PRINT * spent);
  }

  private check(assignment: Assignment): Checked {
    if (this.checked?.assignment === assignment) return this.checked;
    const start = now();
    const solution = this.problem.solutionOf(assignment);
    const violation = this.checker.violation(solution);
    if (violation) {
      this.unprinted = undefined;
      throw new Error(`a solution that violates ${violation} was withheld`);
    }
    this.checked = { assignment, solution, text: formatSolution(this.model, solution) };
    this.supervisor.setAside(now() - start);
    return this.checked;
  }

  private printSolution(checked: Checked): void {
    this.plot?.solution(checked.solution);
    if (checked !== this.printed) this.unsent += checked.text;
    this.printed = checked;
    this.unprinted = undefined;
    this.supervisor.whenSafe(() => this.send());
  }

  private printedCost(): number | undefined {
    const { objective } = this.problem;
    return objective === undefined ? undefined : this.printed?.assignment[objective];
  }

  private printVerdict(): void {
    const caveat = caveatOf(this.model, this.problem.bounds, this.printed?.solution);
    if (caveat) {
      this.print(`% ${caveat.text}\n`);
      this.warn(caveat.text);
    }
    if (caveat?.voidsOptimality) return;
    this.print(this.printed ? STATUS_LINE.complete : STATUS_LINE.unsatisfiable);
    this.plot?.proved(caveat?.text);
  }

  private statistics(): Record<string, number> {
    const { variables } = this.model;
    const countOf = (type: string): number => variables.filter((variable) => variable.type === type).length;
    return {
      ...(this.cost !== undefined && { objective: this.objectiveOf(this.cost) }),
      ...(this.costBound !== undefined && { objectiveBound: this.objectiveOf(this.costBound) }),
      solutions: this.count,
      variables: variables.length,
      intVariables: countOf('int'),
      boolVariables: countOf('bool'),
      setVariables: countOf('set'),
      initTime: Math.round(this.startTime) / 1000,
      solveTime: Math.round(now() - this.startTime) / 1000,
      peakMem: Math.round(process.resourceUsage().maxRSS / 1024),
    };
  }

  private objectiveOf(cost: number): number {
    return this.model.goal.method === 'maximize' ? 0 - cost : cost;
  }

  private plotProgress(): void {
    this.plot?.progress({
      seconds: now() / 1000,
      objective: this.cost && this.objectiveOf(this.cost),
      bound: this.costBound && this.objectiveOf(this.costBound),
    });
  }

  private log(...notes: string[]): void {
    if (!this.flags.verbose) return;
    const { cost, costBound } = this;
    const fields = [`${((this.lastLog = now()) / 1000).toFixed(2)} s`];
    if (cost !== undefined) fields.push(`objective ${this.objectiveOf(cost)}`);
    if (costBound !== undefined) fields.push(`bound ${this.objectiveOf(costBound)}`);
    if (cost !== undefined && costBound !== undefined) {
      fields.push(`gap ${((100 * (cost - costBound)) / Math.max(1, Math.abs(cost), Math.abs(costBound))).toFixed(1)}%`);
    }
    write(STDERR, `% ${[...fields, ...notes].join('  ')}\n`);
  }

  private print(text: string): void {
    this.unsent += text;
    this.send();
  }

  private send(): void {
    const text = this.unsent;
    if (!text) return;
    this.unsent = '';
    if (!write(STDOUT, text)) this.supervisor.stop();
  }
}
