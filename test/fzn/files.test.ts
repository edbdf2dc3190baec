import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { runSolver } from '../../src/cli/run-solver.js';
import { InputError } from '../../src/flatzinc/input-error.js';

const printed = vi.hoisted(() => ({ 1: '', 2: '' }));
vi.mock('../../src/cli/write.js', () => ({ STDOUT: 1, STDERR: 2, write: (to, text) => Boolean((printed[to] += text)) }));

const folder = fileURLToPath(new URL('.', import.meta.url));
const names = readdirSync(folder).flatMap((file) => (file.endsWith('.fzn') ? file.slice(0, -'.fzn'.length) : []));

/** Solutions may come in any order. */
function inOrder(output) {
  const solutions = output.replaceAll('\r', '').split('----------\n');
  const verdict = solutions.pop();
  return [...solutions.sort(), verdict];
}

afterEach(() => {
  printed[1] = printed[2] = '';
  for (const signal of ['SIGINT', 'SIGTERM']) process.removeAllListeners(signal);
});

test.each(names.flatMap((name) => [false, true].map((freeSearch) => [name, freeSearch])))(
  '%s prints what is expected (free search: %s)',
  async (name, freeSearch) => {
    const path = `${folder}${name}.fzn`;
    const text = readFileSync(path, 'utf8');
    const flags = { allSolutions: text.includes('% flags: -a') };
    await runSolver(path, { ...flags, freeSearch: freeSearch && !text.includes('solve ::') }).catch((error) => {
      if (!(error instanceof InputError)) throw error;
      printed[1] += `${error.message.replace(folder, '')}\n`;
    });
    expect(inOrder(printed[1])).toEqual(inOrder(readFileSync(`${folder}${name}.expected`, 'utf8')));
    const comment = /^% (.*\n)/m.exec(printed[1])?.[1];
    expect(printed[2]).toBe(comment ? `${path}: warning: ${comment}` : '');
  },
);
