import { expect, test } from 'vitest';
import { Stinted } from '../../src/engine/relaxation/stints.js';
import { runToEnd } from '../../src/flatzinc/pace.js';

/** The work of a search that waits while others do 1,000 steps, and then bids this share after each of its own 10. */
function spentAt(share, best) {
  const engine = { work: 0 };
  function* stints() {
    yield { share: 1, work: 1000 };
    for (;;) {
      engine.work += 10;
      yield { share, work: 0 };
    }
  }
  const stinted = new Stinted({ tree: { engine, restart() {} }, board: { isClosed: false, best } }, stints());
  runToEnd(stinted.turn());
  engine.work += 1000;
  runToEnd(stinted.turn());
  return stinted.spent;
}

test('what a search saved up while it waited shrinks with its share, once there is a solution', () => {
  expect([spentAt(1, []), spentAt(0.05, []), spentAt(0.05, undefined)]).toEqual([1010, 60, 1010]);
});
