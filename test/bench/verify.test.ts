import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { verify } from '../../src/bench/run/verify.js';
import { folderWith, lacks } from '../support/machine.js';

function check(model, solution, referees = [], seconds = 60) {
  const scratch = folderWith({ 'm.mzn': model });
  const workplace = { minizinc: 'minizinc', scratch, stop: new AbortController().signal };
  return verify(workplace, { files: [join(scratch, 'm.mzn')], solution, referees, seconds });
}

const pair = 'var 1..5: x; var opt 1..5: y; constraint absent(y) \\/ x < deopt(y); solve maximize 2 * x;';
const hidden = 'var 0..99: x; constraint let { var 2..9: a; var 2..9: b } in a * b = x; solve satisfy;';
const stock = `include "cumul_functions.mzn"; array[1..2] of var 0..9: s;
  constraint always_in_cumul(pulse(s, [3, 3], [2, 2]), 0, 3); solve satisfy;`;

describe.skipIf(lacks('minizinc'))('verification', () => {
  test.each([
    ['a right solution', 'verified', pair, 'x = 5; y = <>; _objective = 10;'],
    ['a broken constraint', 'rejected', pair, 'x = 5; y = 2; _objective = 10;'],
    ['a value outside its domain', 'rejected', pair, 'x = 6; y = <>; _objective = 12;'],
    ['a false objective', 'rejected', pair, 'x = 4; y = <>; _objective = 10;'],
    ['a cumulative function in its band', 'verified', stock, 's = [0, 3];'],
    ['a cumulative function out of its band', 'rejected', stock, 's = [0, 2];'],
    ['a rounded float', 'unverified', 'var 0.0..1.0: f; constraint 3.0 * f = 1.0;', 'f = 0.333333;'],
    ['hidden variables', 'unverified', hidden, 'x = 21;'],
    ['data that does not parse', 'unverified', pair, 'x = ;'],
  ])('by the compiler alone: %s is %s', async (_, outcome, model, solution) => {
    expect(await check(model, solution)).toMatchObject({ outcome });
  });

  test('asks the first referee that works about hidden variables', async () => {
    expect(await check(hidden, 'x = 21;', ['lost', 'gecode'])).toEqual({ outcome: 'verified', detail: 'by gecode' });
    expect(await check(hidden, 'x = 23;', ['gecode'])).toEqual({ outcome: 'rejected', detail: 'by gecode' });
  });

  test('that runs out of time is no pass', async () => {
    const endless = 'var 0..1: x; constraint forall(i, j in 1..100000 where i * j < 0)(x = 1);';
    expect(await check(endless, 'x = 0;', [], 0.2)).toEqual({
      outcome: 'unverified',
      detail: 'the compiler took more than 0.2 s',
    });
  });
});
