import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';

function linuxGroups(session: number): number[] {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
        const [, , group, itsSession] = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
        return Number(itsSession) === session ? [Number(group)] : [];
      } catch {
        return []; // It ended after the listing.
      }
    });
}

function groupsOfChildren(parent: number): number[] {
  const { stdout } = spawnSync('pgrep', ['-P', String(parent)], { encoding: 'utf8' });
  return stdout?.match(/\d+/g)?.map(Number) ?? [];
}

/**
 * Kills a process that leads its own session, with all that it started.
 * Its own group is not enough: MiniZinc puts the solver in another one.
 */
export function killProcessTree(leader: number): void {
  if (process.platform === 'win32') {
    spawnSync('taskkill', ['/pid', String(leader), '/t', '/f']);
    return;
  }
  const groups = process.platform === 'linux' ? linuxGroups(leader) : [...groupsOfChildren(leader), leader];
  for (const group of new Set(groups)) {
    try {
      process.kill(-group, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
  }
}
