import { type Model, objectivesOf, type Solution } from '../flatzinc/model.js';
import { formatCore, formatSolution, formatStatistics, STATUS_LINE } from '../flatzinc/output.js';
import type { Found } from '../goals/found.js';
import type { Bounds, SearchListener, Verdict } from '../goals/model-search.js';
import { stageModel } from '../goals/stage-model.js';
import type { Plot } from '../plot/plot.js';
import { Progress } from './progress.js';
import type { SolverFlags } from './solver-flags.js';
import { now, type Supervisor } from './supervisor.js';
import { STDERR, STDOUT, write } from './write.js';

const SLOW_PRINT_MILLISECONDS = 50;
const REST_PER_PRINT = 4;

/** A solution that has passed the check. */
interface Checked {
  readonly found: Found;
  readonly solution: Solution;
  readonly text: string;
}

/**
 * Prints what the search finds, by the FlatZinc output protocol. No solution is printed unchecked.
 * The time limit may cut the search's calls short, so these leave text in `unsent` and never write it themselves.
 */
export class Reporter implements SearchListener {
  private readonly optimises: boolean;
  private readonly wanted: number;
  private readonly progress: Progress;
  private startTime: number | undefined;
  private count = 0;
  private unprinted: Found | undefined;
  private checked: Checked | undefined;
  private printed: Checked | undefined;
  private unsent = '';
  private isResting = false;

  constructor(
    private readonly model: Model,
    private readonly flags: SolverFlags,
    private readonly supervisor: Supervisor,
    private readonly plot?: Plot,
  ) {
    const { numSolutions = flags.allSolutions ? 0 : 1 } = flags;
    this.optimises = objectivesOf(model.goal).length > 0;
    this.wanted = !this.optimises && numSolutions > 0 ? numSolutions : Infinity;
    this.progress = new Progress(flags.verbose ?? false, plot);
  }

  get enumerates(): boolean {
    return !this.optimises && this.wanted > 1;
  }

  ready(warnings: readonly string[]): void {
    this.startTime = now();
    for (const warning of warnings) this.warn(warning);
    this.plot?.prepare(stageModel(this.model, []));
  }

  solution(found: Found, bounds: Bounds): void {
    if (this.count === this.wanted) return;
    this.unprinted = found;
    this.count++;
    this.progress.solution(found.values, bounds, found.finder);
    if (!this.optimises) this.flush();
    else if (this.flags.allSolutions || this.flags.intermediate) this.flushUnlessResting();
    // Shows how much of the time the best solution will need.
    else if (this.count === 1 && this.supervisor.hasLimit) this.check(found);
    if (this.plot?.isDue) {
      this.plot.solution(this.check(found).solution);
      this.plot.write();
    }
    if (this.count === this.wanted) this.supervisor.stop();
  }

  bound(bounds: Bounds, rank: number): void {
    this.progress.bound(bounds, rank);
  }

  describe(text: string): void {
    if (this.flags.verbose) write(STDERR, `% recognised ${text}\n`);
  }

  /** Saves what there is of a run that has failed. */
  abort(): void {
    this.printBest();
    if (this.startTime !== undefined) this.plot?.write();
  }

  /** There is no verdict if the search was stopped. */
  finish(verdict: Verdict | undefined, searchStatistics: Record<string, number>, core?: readonly string[]): void {
    if (this.printBest() && verdict && this.count < this.wanted) this.printVerdict(verdict, core);
    else if (!this.printed) this.print(STATUS_LINE.unknown);
    if (this.flags.statistics && this.startTime !== undefined)
      this.print(formatStatistics({ ...this.statistics(this.startTime), ...searchStatistics }));
    this.plot?.write();
  }

  /** Prints the best solution, if that has not been done. Says whether there was time to check it. */
  printBest(): boolean {
    const { unprinted, supervisor } = this;
    const isChecked = !unprinted || supervisor.inOvertime(() => this.check(unprinted));
    if (!isChecked) this.warn('the time limit left no time to check the last solution, so it is not printed');
    if (unprinted && this.checked) this.printSolution(this.checked);
    if (!isChecked) this.progress.values = this.printed?.found.values ?? [];
    this.send();
    return isChecked;
  }

  private warn(text: string): void {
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

  private check(found: Found): Checked {
    if (this.checked?.found === found) return this.checked;
    const start = now();
    try {
      const solution = found.solution();
      this.checked = { found, solution, text: formatSolution(this.model, solution) };
    } catch (error) {
      this.unprinted = undefined;
      throw error;
    }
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

  private printVerdict({ status, caveat }: Verdict, core: readonly string[] | undefined): void {
    if (caveat) {
      this.print(`% ${caveat}\n`);
      this.warn(caveat);
    }
    if (status === 'unproved') return this.print(this.printed ? '' : STATUS_LINE.unknown);
    if (core) this.print(formatCore(core));
    this.print(STATUS_LINE[status]);
    this.plot?.proved(caveat);
  }

  private statistics(startTime: number): Record<string, number | string> {
    const { variables } = this.model;
    const countOf = (type: string): number => variables.filter((variable) => variable.type === type).length;
    return {
      ...this.progress.statistics(!this.model.rounded && !objectivesOf(this.model.goal).some(({ rounded }) => rounded)),
      solutions: this.count,
      variables: variables.length,
      intVariables: countOf('int'),
      boolVariables: countOf('bool'),
      setVariables: countOf('set'),
      initTime: Math.round(startTime) / 1000,
      solveTime: Math.round(now() - startTime) / 1000,
      peakMem: Math.round(process.resourceUsage().maxRSS / 1024),
    };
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
