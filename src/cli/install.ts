import { realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { Command } from 'commander';
import { InputError } from '../flatzinc/input-error.js';
import { usualSolverFolder } from '../minizinc/locations.js';
import { NativeMiniZinc } from '../minizinc/native.js';
import { register, registrationIn, unregister } from '../minizinc/registration.js';

interface Options {
  readonly dir?: string;
  readonly minizinc?: string;
}

export function addMiniZincOption(command: Command): Command {
  return command.option('--minizinc <path>', 'the minizinc program (default: the one on the PATH, or in the IDE)');
}

function registrationCommand(name: string, description: string, action: (options: Options) => void): Command {
  return addMiniZincOption(new Command(name))
    .description(description)
    .option('--dir <dir>', "the folder of tscumul.msc (default: where MiniZinc looks for the user's solvers)")
    .action(action);
}

export function installCommand(): Command {
  return registrationCommand('install', 'register the solver with MiniZinc and its IDE', install);
}

export function uninstallCommand(): Command {
  return registrationCommand('uninstall', 'remove what "install" wrote', uninstall);
}

function install({ dir, minizinc: named }: Options): void {
  const minizinc = NativeMiniZinc.find(named);
  if (!minizinc) return installUnchecked(dir);
  if (!minizinc.isSupported) {
    throw new InputError(minizinc.command, `version ${minizinc.version} is too old; tscumul needs 2.6 or later`);
  }
  const file = registrationIn(dir ?? minizinc.userSolverFolder());
  register(file, minizinc.format);
  console.log(`Wrote ${file}`);

  const isThisFile = (other: string): boolean => realpathSync(other) === realpathSync(file);
  const listed = minizinc.registrations();
  if (listed.some(isThisFile)) {
    console.log(`MiniZinc ${minizinc.version} lists the solver. Use it with: minizinc --solver tscumul MODEL.mzn`);
  } else if (minizinc.registrations(dirname(file)).some(isThisFile)) {
    console.log(`MiniZinc ${minizinc.version} lists the solver once ${dirname(file)} is in MZN_SOLVER_PATH.`);
  } else {
    throw new InputError(file, `MiniZinc does not list it; run "${minizinc.command} --solvers" to see why`);
  }
  for (const other of listed.filter((other) => !isThisFile(other))) {
    console.log(`${other} also registers tscumul, and MiniZinc may use that one.`);
  }
}

function installUnchecked(dir: string | undefined): void {
  if (dir === undefined) {
    throw new InputError(
      'minizinc',
      'not found; give its path with --minizinc, or use "tscumul solve", which needs none',
    );
  }
  const file = registrationIn(dir);
  register(file, 'fzn');
  console.log(`Wrote ${file}\nNo MiniZinc was found to check it with. It suits every version from 2.6 on.`);
}

function uninstall({ dir, minizinc }: Options): void {
  const file = registrationIn(dir ?? NativeMiniZinc.find(minizinc)?.userSolverFolder() ?? usualSolverFolder());
  console.log(unregister(file) ? `Removed ${file}` : `Nothing to remove: there is no ${file}`);
}
