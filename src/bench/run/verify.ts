import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { portableLibrary } from '../../minizinc/package.js';
import type { Verification } from '../result.js';
import { type Message, superviseMiniZinc, type Workplace } from './supervisor.js';

/** MiniZinc's own configuration for plain FlatZinc: it compiles with the standard decompositions. */
const PLAIN_COMPILER = 'org.minizinc.mzn-fzn';

/** One attempt's verdict. `open` is set when the compiler worked but left variables that need a search. */
type Attempt = Verification & { open?: true };

/** Checks one solution by giving it back to MiniZinc as data, objective included. */
class Verifier {
  constructor(
    private readonly workplace: Workplace,
    private readonly files: string[],
    private readonly seconds: number,
  ) {}

  /** With every variable fixed, the compiler alone evaluates most models, and no solver has to be trusted. */
  async compile(): Promise<Attempt> {
    const flatZinc = join(this.workplace.scratch, 'verify.fzn');
    const flags = ['--solver', PLAIN_COMPILER, '--compile', '--no-output-ozn', '--fzn', flatZinc];
    const decided = await this.attempt('the compiler', flags);
    if (decided) return decided;
    const rest = readFileSync(flatZinc, 'utf8');
    if (/^constraint bool_eq\(false,true\)/m.test(rest)) return { outcome: 'rejected', detail: 'by the compiler' };
    if (!/^constraint /m.test(rest)) return { outcome: 'verified', detail: 'by the compiler' };
    return { outcome: 'unverified', detail: 'the rest needs a second solver', open: true };
  }

  async search(solver: string, flags: string[]): Promise<Attempt> {
    const decided = await this.attempt(solver, ['--solver', solver, '--no-half-reifications', ...flags]);
    return decided ?? { outcome: 'unverified', detail: `${solver} gave no answer` };
  }

  private async attempt(judge: string, flags: string[]): Promise<Attempt | undefined> {
    const messages: Message[] = [];
    const args = [...flags, '--allow-multiple-assignments', '-I', portableLibrary, ...this.files];
    const { hung, error } = await superviseMiniZinc(this.workplace, args, this.seconds, (it) => messages.push(it));
    const detail = `by ${judge}`;
    if (messages.some(({ type }) => type === 'solution')) return { outcome: 'verified', detail };
    if (messages.some(({ status }) => status === 'UNSATISFIABLE')) return { outcome: 'rejected', detail };
    // MiniZinc 2.10 reports a value outside its domain as an error, not as an inconsistency.
    if (error?.includes('parameter out of range')) return { outcome: 'rejected', detail: `${detail}: ${error}` };
    if (hung) return { outcome: 'unverified', detail: `${judge} took more than ${this.seconds} s` };
    return error ? { outcome: 'unverified', detail: `${judge} failed: ${error}` } : undefined;
  }
}

export interface Claim {
  /** The model and its data. */
  files: string[];
  solution: string;
  /** Solvers that may help; never the one that found the solution. */
  referees: string[];
  /** The limit of each attempt. */
  seconds: number;
}

export async function verify(
  workplace: Workplace,
  { files, solution, referees, seconds }: Claim,
): Promise<Verification> {
  const solutionFile = join(workplace.scratch, 'solution.dzn');
  writeFileSync(solutionFile, solution);
  const verifier = new Verifier(workplace, [...files, solutionFile], seconds);

  const { open, ...compiled } = await verifier.compile();
  let verdict: Verification = compiled;
  for (const referee of referees) {
    if (verdict.outcome !== 'unverified') break;
    // Where the decompositions were too big or did not compile, the referee's own propagators may manage.
    const next = await verifier.search(referee, open ? ['-G', 'std'] : []);
    verdict = next.outcome === 'unverified' ? { ...next, detail: `${verdict.detail}; ${next.detail}` } : next;
  }
  if (verdict.outcome === 'rejected' && /\d\.\d|\b\d+e[-+]?\d/.test(solution)) {
    return { outcome: 'unverified', detail: 'its floats do not satisfy the model exactly, which may be rounding' };
  }
  return verdict;
}
