import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Whether the tests that need a program are to be skipped. In CI they run, and so fail without it. */
export function lacks(program) {
  return !process.env.CI && spawnSync(program, ['--version']).error !== undefined;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content, { mode: name.endsWith('.sh') ? 0o755 : 0o644 });
  }
}

/** A folder that lasts as long as the test. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'bench tést '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  writeFiles(folder, files);
  return folder;
}

/** A result of the named solver, by default with no answer on a minimisation. */
export function result(name, fields = {}) {
  return {
    problem: 'p',
    instance: 'one',
    solver: { id: `org.example.${name}`, name, version: '1' },
    timeLimit: 10,
    threads: 1,
    freeSearch: false,
    goal: 'minimize',
    status: 'unknown',
    seconds: 10,
    ...fields,
  };
}

export const optimal = (objective, seconds = 1) => ({ status: 'optimal', objective, seconds });
export const feasible = (objective) => ({ status: 'feasible', objective });
export const infeasible = (seconds = 1) => ({ status: 'infeasible', seconds });
