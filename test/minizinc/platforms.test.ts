import { posix, win32 } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hostChild, toEmbedded, withHostPaths } from '../../src/minizinc/embedded/paths.js';
import { miniZincCandidates, usualSolverFolder } from '../../src/minizinc/locations.js';
import { solverConfig } from '../../src/minizinc/solver-config.js';

describe('Windows', () => {
  const host = { platform: 'win32', home: 'C:\\Users\\Zoë', env: { ProgramFiles: 'D:\\Programme' } };

  test('finds MiniZinc and its solver folder', () => {
    expect(miniZincCandidates(host)).toEqual(
      expect.arrayContaining([
        'D:\\Programme\\MiniZinc\\minizinc.exe',
        'C:\\Users\\Zoë\\AppData\\Local\\Programs\\MiniZinc\\minizinc.exe',
      ]),
    );
    expect(usualSolverFolder(host)).toBe('C:\\Users\\Zoë\\AppData\\Roaming\\MiniZinc\\solvers');
    expect(usualSolverFolder({ ...host, env: { APPDATA: 'R:\\Data' } })).toBe('R:\\Data\\MiniZinc\\solvers');
  });

  test('runs the solver with node.exe, not through a shell', () => {
    const node = 'C:\\Program Files\\nodejs\\node.exe';
    expect(solverConfig('json', { node, root: 'C:\\my tools\\tscumul', path: win32 })).toMatchObject({
      executable: [node, 'C:\\my tools\\tscumul\\bin\\fzn-tscumul.js'],
      mznlib: 'C:\\my tools\\tscumul\\mznlib',
    });
  });

  test.each([
    ['C:\\my models\\é.mzn', 'C:/my models/é.mzn'],
    ['\\\\server\\share\\plans\\m.mzn', '\\\\server\\share/plans/m.mzn'],
  ])('the embedded MiniZinc reaches %s, and names it %s', (file, shown) => {
    const embedded = toEmbedded(file, win32);
    const names = embedded.split('/').slice(1);
    expect(names.reduce((folder, name) => hostChild(folder, name, win32), '\\')).toBe(file);
    expect(withHostPaths(`Error: 1/0\n${embedded}:3.8`, win32)).toBe(`Error: 1/0\n${shown}:3.8`);
  });
});

describe('macOS', () => {
  const host = { platform: 'darwin', home: '/Users/zoë', env: {} };

  test('finds MiniZinc inside the IDE, after the PATH', () => {
    expect(miniZincCandidates(host)).toEqual([
      'minizinc',
      '/Applications/MiniZincIDE.app/Contents/Resources/minizinc',
      '/Users/zoë/Applications/MiniZincIDE.app/Contents/Resources/minizinc',
    ]);
    expect(usualSolverFolder(host)).toBe('/Users/zoë/.minizinc/solvers');
  });

  test('names Node in full, since an app gets no PATH from the shell', () => {
    const installation = { node: '/opt/homebrew/bin/node', root: '/Users/zoë/my tools/tscumul', path: posix };
    expect(solverConfig('json', installation).executable).toEqual([
      '/opt/homebrew/bin/node',
      '/Users/zoë/my tools/tscumul/bin/fzn-tscumul.js',
    ]);
  });
});
