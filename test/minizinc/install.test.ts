import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { folderWith, lacks, run, tscumul } from '../support/machine.js';

describe.skipIf(process.platform === 'win32' || lacks('minizinc'))('with an installed MiniZinc', () => {
  function newUser() {
    const env = { HOME: folderWith(), PATH: process.env.PATH };
    const file = join(env.HOME, '.minizinc', 'solvers', 'tscumul.msc');
    return { env, file, tscumul: (...args) => tscumul(args, { env }) };
  }

  test('install, solve with nothing on the PATH, and uninstall', async () => {
    const user = newUser();
    expect(await user.tscumul('doctor')).toMatchObject({
      stdout: expect.stringMatching(/not registered.\n +Run: tscumul install/),
      status: 1,
    });
    expect(await user.tscumul('install')).toMatchObject({
      stdout: expect.stringMatching(/lists the solver\. /),
      status: 0,
    });
    expect(await user.tscumul('doctor')).toMatchObject({ stdout: expect.stringMatching(/^(ok .*\n){4}$/), status: 0 });

    const minizinc = user.env.PATH.split(delimiter)
      .map((folder) => join(folder, 'minizinc'))
      .find(existsSync);
    const options = { env: { ...user.env, PATH: folderWith() }, input: 'var 1..3: x; solve maximize x;' };
    expect((await run(minizinc, ['--solver', 'tscumul', '-'], options)).stdout).toBe(
      'x = 3;\n----------\n==========\n',
    );

    writeFileSync(`${user.file}.notes`, '');
    expect(await user.tscumul('uninstall')).toMatchObject({ stdout: `Removed ${user.file}\n`, status: 0 });
    expect(readdirSync(join(user.file, '..'))).toEqual(['tscumul.msc.notes']);
    expect(await user.tscumul('uninstall')).toMatchObject({
      stdout: expect.stringMatching(/^Nothing to remove/),
      status: 0,
    });
  });

  test('doctor notices that Node has moved', async () => {
    const user = newUser();
    await user.tscumul('install');
    writeFileSync(user.file, readFileSync(user.file, 'utf8').replace(process.execPath, '/gone/node'));
    expect(await user.tscumul('doctor')).toMatchObject({
      stdout: expect.stringMatching(/names \/gone\/node, which does not/),
      status: 1,
    });
  });

  test('a folder where MiniZinc does not look gets a hint', async () => {
    const dir = join(folderWith(), 'new');
    expect((await newUser().tscumul('install', '--dir', dir)).stdout).toContain(`once ${dir} is in MZN_SOLVER_PATH`);
  });
});

describe.skipIf(process.platform === 'win32')('with a stand-in for MiniZinc', () => {
  async function install(version) {
    const folder = folderWith({
      'minizinc.sh': `#!/bin/sh
        if [ "$1" = --version ]; then echo "MiniZinc to FlatZinc converter, version ${version}"; else echo []; fi`,
    });
    const result = await tscumul(['install', '--dir', folder, '--minizinc', join(folder, 'minizinc.sh')]);
    return { ...result, config: () => JSON.parse(readFileSync(join(folder, 'tscumul.msc'), 'utf8')) };
  }

  test.each([
    ['2.7.6', undefined],
    ['2.8.0', 'JSON'],
    ['2.10.0', 'JSON'],
  ])('version %s gets input type %s, and must then list the solver', async (version, inputType) => {
    const { config, stderr, status } = await install(version);
    expect(config().inputType).toBe(inputType);
    expect(stderr).toContain('MiniZinc does not list it');
    expect(status).toBe(1);
  });

  test('an old version is refused', async () => {
    expect(await install('2.5.5')).toMatchObject({ stderr: expect.stringMatching(/2.5.5 is too old/), status: 1 });
  });
});

test.each(['install', 'uninstall'])('%s leaves a file that is not ours', async (command) => {
  const dir = folderWith({ 'tscumul.msc': '{"id": "org.example.mine"}' });
  expect(await tscumul([command, '--dir', dir])).toMatchObject({
    stderr: expect.stringMatching(/left as it is/),
    status: 1,
  });
  expect(readFileSync(join(dir, 'tscumul.msc'), 'utf8')).toBe('{"id": "org.example.mine"}');
});

test.skipIf(process.platform === 'win32')('a folder that cannot be made is named', async () => {
  const dir = join(folderWith({ file: '' }), 'file', 'solvers');
  const stderr = `${join(dir, 'tscumul.msc')}: not a directory\n`;
  expect(await tscumul(['install', '--dir', dir])).toEqual({ stdout: '', stderr, status: 1 });
});

test('a wrong --minizinc is named', async () => {
  const { stderr, status } = await tscumul(['install', '--minizinc', '/no/such']);
  expect([stderr, status]).toEqual(['/no/such: not a MiniZinc program; give the path of "minizinc" itself\n', 1]);
});

test('portable-dir prints the folder of the portable library', async () => {
  const folder = (await tscumul(['portable-dir'])).stdout.trimEnd();
  expect(readFileSync(join(folder, 'cumul_functions.mzn'), 'utf8')).toContain('for any solver');
});
