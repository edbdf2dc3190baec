import { existsSync } from 'node:fs';
import { Command } from 'commander';
import { NativeMiniZinc } from '../minizinc/native.js';
import { packageRoot, packageVersion } from '../minizinc/package.js';
import { readRegistration, registrationIn } from '../minizinc/registration.js';
import { solverConfig } from '../minizinc/solver-config.js';
import { addMiniZincOption } from './install.js';

/** What one check found. It failed if it has a remedy. */
interface Finding {
  readonly fact: string;
  readonly remedy?: string;
}

const PROBE = `include "cumul_functions.mzn";
var 0..5: start;
constraint cumul_at_most(pulse(0, 3, 1) + pulse(start, 2, 1), 1);
solve minimize start;`;
const PROBE_ANSWER = 'start = 3;';

export function doctorCommand(): Command {
  return addMiniZincOption(new Command('doctor'))
    .description('check that an installed MiniZinc can run the solver, and say what to do if not')
    .action(({ minizinc }: { minizinc?: string }) => {
      for (const { fact, remedy } of examine(minizinc)) {
        console.log(remedy ? `FAIL  ${fact}\n      ${remedy}` : `ok    ${fact}`);
        if (remedy) process.exitCode = 1;
      }
    });
}

function* examine(named: string | undefined): Generator<Finding, void> {
  yield { fact: `tscumul ${packageVersion} in ${packageRoot}, on Node ${process.versions.node}` };

  const minizinc = NativeMiniZinc.find(named);
  if (!minizinc) {
    return yield {
      fact: 'No MiniZinc was found.',
      remedy: 'Install it from https://www.minizinc.org, or give its path with --minizinc. "tscumul solve" needs none.',
    };
  }
  const found = `MiniZinc ${minizinc.version}, run as ${minizinc.command}`;
  if (!minizinc.isSupported) return yield { fact: found, remedy: 'Install MiniZinc 2.6 or later.' };
  yield { fact: found };

  const reinstall = `Run: tscumul install${named === undefined ? '' : ` --minizinc "${named}"`}`;
  const files = minizinc.registrations();
  if (files.length === 0) {
    const file = registrationIn(minizinc.userSolverFolder());
    const fact = existsSync(file) ? `This MiniZinc rejects ${file}.` : 'The solver is not registered.';
    return yield { fact, remedy: reinstall };
  }
  if (files.length > 1) {
    yield {
      fact: `The solver is registered more than once: ${files.join(', ')}`,
      remedy: 'Remove all but one with: tscumul uninstall --dir DIR',
    };
  }
  for (const file of files) yield examineRegistration(file, reinstall);

  const { stdout, stderr } = minizinc.solve(PROBE);
  yield stdout.includes(PROBE_ANSWER)
    ? { fact: 'MiniZinc solves a small model with it.' }
    : {
        fact: `MiniZinc cannot solve a small model with it: ${(stderr || stdout).trim().split('\n')[0]}`,
        remedy: reinstall,
      };
}

function examineRegistration(file: string, reinstall: string): Finding {
  const [node, script] = [readRegistration(file)?.executable ?? []].flat();
  const missing = [node, script].find((path) => path !== undefined && !existsSync(path));
  if (missing) return { fact: `${file} names ${missing}, which does not exist.`, remedy: reinstall };
  if (script !== solverConfig('fzn').executable[1]) {
    return { fact: `${file} registers another copy of tscumul.`, remedy: reinstall };
  }
  return { fact: `Registered in ${file}` };
}
