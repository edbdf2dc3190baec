// Folders and programs, for the tests that use the product from outside.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { packageRoot } from '../../src/minizinc/package.js';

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
  const folder = mkdtempSync(join(tmpdir(), 'tscumul tést '));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  writeFiles(folder, files);
  return folder;
}

export const TSCUMUL_BIN = join(packageRoot, 'bin', 'tscumul.js');

export async function run(command, args, { input = '', ...options } = {}) {
  const child = spawn(command, args, options);
  child.stdin.on('error', () => {}).end(input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { stdout, stderr, status };
}

export const tscumul = (args, options?) => run(process.execPath, [TSCUMUL_BIN, ...args], options);

/** The `minizinc` on the PATH, with tscumul registered for this test only. */
export async function registeredMiniZinc() {
  const folder = folderWith();
  await tscumul(['install', '--dir', folder]);
  const env = { ...process.env, MZN_SOLVER_PATH: folder };
  return (args, options?) => run('minizinc', ['--solver', 'tscumul', ...args], { env, ...options });
}
