import type { Var } from '../core/types.js';
import type { Precedence } from '../core/precedences.js';
import type { Problem } from './problem.js';

/**
 * All threads number the variables of the posted model alike, but each makes order literals as it needs them. Those go
 * by a name that spells their meaning.
 */
export class SharedNames {
  private readonly names = new Map<Var, string>();
  private readonly variables = new Map<string, Var>();
  private ordersSeen = 0;

  constructor(private readonly problem: Problem) {}

  nameOf(order: Var): string | undefined {
    this.catchUp();
    return this.names.get(order);
  }

  variableOf(name: string): Var | undefined {
    this.catchUp();
    return this.variables.get(name);
  }

  private catchUp(): void {
    const { meanings } = this.problem.engine;
    if (meanings.size === this.ordersSeen) return;
    for (const [order, meaning] of [...meanings].slice(this.ordersSeen)) {
      const name = order >= this.problem.size && this.spell(meaning);
      if (!name) continue;
      this.names.set(order, name);
      this.variables.set(name, order);
    }
    this.ordersSeen = meanings.size;
  }

  private spell({ x, delay, y, given }: Precedence): string | undefined {
    const { engine, size } = this.problem;
    const { variable, bound } = engine.domains.literals;
    if ([x, y, ...given.map((literal) => variable[literal])].some((part) => part >= size)) return undefined;
    return [x, delay, y, ...given.flatMap((literal) => [variable[literal], bound[literal]])].join();
  }
}
