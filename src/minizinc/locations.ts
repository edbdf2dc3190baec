// Where MiniZinc lives on each kind of machine.
import { homedir } from 'node:os';
import { posix, win32 } from 'node:path';

export interface Host {
  readonly platform: NodeJS.Platform;
  readonly home: string;
  readonly env: NodeJS.ProcessEnv;
}

const thisHost = (): Host => ({ platform: process.platform, home: homedir(), env: process.env });

/** The programs to try, in order: the one on the PATH, then those that the IDE's installers leave off it. */
export function miniZincCandidates({ platform, home, env }: Host = thisHost()): string[] {
  if (platform === 'darwin') {
    const inApp = 'Applications/MiniZincIDE.app/Contents/Resources/minizinc';
    return ['minizinc', posix.join('/', inApp), posix.join(home, inApp)];
  }
  if (platform !== 'win32') return ['minizinc', '/snap/bin/minizinc'];
  const programFolders = [
    env.ProgramFiles ?? 'C:\\Program Files',
    win32.join(env.LOCALAPPDATA ?? win32.join(home, 'AppData', 'Local'), 'Programs'),
  ];
  const installed = programFolders.flatMap((folder) =>
    ['MiniZinc', 'MiniZinc IDE (bundled)'].map((name) => win32.join(folder, name, 'minizinc.exe')),
  );
  return ['minizinc', ...installed];
}

/** Where MiniZinc looks for the user's solvers, for when there is no MiniZinc to ask. */
export function usualSolverFolder({ platform, home, env }: Host = thisHost()): string {
  return platform === 'win32'
    ? win32.join(env.APPDATA ?? win32.join(home, 'AppData', 'Roaming'), 'MiniZinc', 'solvers')
    : posix.join(home, '.minizinc', 'solvers');
}
