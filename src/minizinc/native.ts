import { spawnSync } from 'node:child_process';
import { delimiter, resolve } from 'node:path';
import { InputError } from '../flatzinc/input-error.js';
import { type DeclaredTypes, declaredTypes, PRINT_TYPES } from './declared-types.js';
import { parseJson } from './json.js';
import { miniZincCandidates, usualSolverFolder } from './locations.js';
import { type FlatZincFormat, SOLVER_ID } from './solver-config.js';

const TIMEOUT_MS = 60_000;

/** What MiniZinc says of a solver that it knows. */
export interface ListedSolver {
  readonly id: string;
  readonly name: string;
  readonly version: string;
  readonly stdFlags?: string[];
  readonly extraInfo: { readonly configFile: string };
}

/** A MiniZinc that is installed on this machine. */
export class NativeMiniZinc {
  private constructor(
    readonly command: string,
    readonly version: string,
  ) {}

  /** The program that the user named, or else the first one in the usual places. */
  static find(named?: string): NativeMiniZinc | undefined {
    for (const command of named === undefined ? miniZincCandidates() : [named]) {
      const version = /MiniZinc.* version (\d+\.\d+\.\d+)/.exec(run(command, ['--version']).stdout)?.[1];
      if (version) return new NativeMiniZinc(command, version);
    }
    if (named !== undefined) throw new InputError(named, 'not a MiniZinc program; give the path of "minizinc" itself');
    return undefined;
  }

  get isSupported(): boolean {
    return this.isAtLeast('2.6.0');
  }

  get format(): FlatZincFormat {
    return this.isAtLeast('2.8.0') ? 'json' : 'fzn';
  }

  userSolverFolder(): string {
    return this.ask<{ userSolverConfigDir?: string }>('--config-dirs').userSolverConfigDir ?? usualSolverFolder();
  }

  solvers(env?: NodeJS.ProcessEnv): ListedSolver[] {
    return this.ask('--solvers-json', env);
  }

  /** What an id, a tag, `id@version` or a `.msc` file stands for. */
  solver(selector: string): ListedSolver | undefined {
    return parseJson(run(this.command, ['--solver-json', selector]).stdout) as ListedSolver | undefined;
  }

  /** The configuration files of tscumul that this MiniZinc accepts, in its usual folders or in a further one. */
  registrations(further?: string): string[] {
    const folders = [further, process.env.MZN_SOLVER_PATH].filter(Boolean).join(delimiter);
    const env = further === undefined ? process.env : { ...process.env, MZN_SOLVER_PATH: folders };
    return this.solvers(env)
      .filter(({ id }) => id === SOLVER_ID)
      .map(({ extraInfo }) => resolve(extraInfo.configFile));
  }

  /** Solves a model's text with the registered tscumul. */
  solve(model: string): Output {
    return run(this.command, ['--solver', 'tscumul', '--input-from-stdin'], { input: model });
  }

  /** Whether the files that follow the flags can be read, and have the right types. */
  accepts(flags: readonly string[]): boolean {
    return run(this.command, ['--instance-check-only', ...flags]).succeeded;
  }

  typesOf(model: string, flags: readonly string[]): DeclaredTypes {
    return declaredTypes(run(this.command, [PRINT_TYPES, ...flags, '--model', model]).stdout, [model]);
  }

  private isAtLeast(version: string): boolean {
    return this.version.localeCompare(version, 'en', { numeric: true }) >= 0;
  }

  private ask<Answer>(flag: string, env?: NodeJS.ProcessEnv): Answer {
    const { stdout, stderr } = run(this.command, [flag], { env });
    const answer = parseJson(stdout);
    if (answer === undefined)
      throw new InputError(this.command, `no answer to ${flag}: ${stderr.trim().split('\n')[0]}`);
    return answer as Answer;
  }
}

export interface Output {
  readonly stdout: string;
  readonly stderr: string;
  readonly succeeded: boolean;
}

function run(command: string, args: string[], options?: { env?: NodeJS.ProcessEnv; input?: string }): Output {
  const { stdout, stderr, error, status } = spawnSync(command, args, {
    ...options,
    encoding: 'utf8',
    timeout: TIMEOUT_MS,
  });
  return { stdout: stdout ?? '', stderr: stderr || (error?.message ?? ''), succeeded: status === 0 };
}
