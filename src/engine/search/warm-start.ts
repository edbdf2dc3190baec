import type { Board } from './board.js';
import type { Brancher } from './brancher.js';
import { approach } from './completion.js';
import type { Problem } from './problem.js';

/** Until there is a solution, gives each hinted variable its value, for as long as that is possible. */
export function warmStart({ engine, plan }: Problem, board: Board): Brancher {
  const { domains } = engine;
  const cursor = domains.trail.newCell(0);
  return {
    decide(): boolean {
      if (board.best) return false;
      for (let at = domains.trail.get(cursor); at < plan.warmStart.length; domains.trail.set(cursor, ++at)) {
        const { variable, value } = plan.warmStart[at];
        if (domains.isFixed(variable) || value < domains.min(variable) || value > domains.max(variable)) continue;
        approach(engine, variable, value);
        return true;
      }
      return false;
    },
  };
}
