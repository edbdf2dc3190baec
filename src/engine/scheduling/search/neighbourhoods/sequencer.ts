import type { Engine } from '../../../core/engine.js';
import { type Lit, not, TRUE, ZERO } from '../../../core/types.js';
import type { Guide } from '../../../search/guide.js';
import type { Assignment } from '../../../search/problem.js';
import type { Use } from '../../model/jobs.js';
import type { Choice } from '../../model/recover/pairs.js';
import type { Resource, Schedule } from '../../model/schedule.js';
import type { Task } from '../../model/task.js';

/** Where tasks may overlap, one is kept apart from this many before it. */
const LOOK_BACK = 12;
/** The glue of a clause that lasts for one neighbourhood. */
const PASSING = 1;

/**
 * Keeps the tasks of machines and set-ups apart within one neighbourhood, in an engine that does not. The kept tasks
 * form a chain, and only free tasks get order literals, so the cost does not grow with the number of pairs.
 */
export class Sequencer {
  /** The orders that search has to decide. */
  choices: Choice[] = [];
  private readonly engine: Engine;
  /** By resource and position, on the model's own variables. */
  private readonly tasks: readonly (readonly Task[])[];
  /** Booleans that each neighbourhood gives a new meaning. */
  private readonly pool: Lit[] = [];
  private used = 0;

  constructor(
    private readonly schedule: Schedule,
    private readonly guide: Guide,
  ) {
    this.engine = schedule.engine;
    this.tasks = schedule.resources.map((resource) =>
      isSequenced(resource) ? resource.activities.map(({ task }) => schedule.tasks.plain(task.interval)) : [],
    );
  }

  reset(): void {
    this.choices = [];
    this.used = 0;
  }

  /** Keeps the order of these present tasks of one resource, which come by time. False on a conflict. */
  chain(kept: readonly Use[]): boolean {
    if (kept.length === 0) return true;
    const lookBack = this.schedule.resources[kept[0].resource].isMachine ? 1 : LOOK_BACK;
    for (let at = 1; at < kept.length; at++) {
      for (let earlier = Math.max(0, at - lookBack); earlier < at; earlier++)
        if (this.gap(kept[earlier], kept[at]) > -Infinity && !this.precede(kept[earlier], kept[at], TRUE)) return false;
    }
    this.engine.steps += 20 * kept.length;
    return true;
  }

  /** Lets a free task go anywhere among the kept ones from `first` until `end`. False on a conflict. */
  insert(free: Use, kept: readonly Use[], first: number, end: number, isOrdered: (a: Use, b: Use) => boolean): boolean {
    const { presence } = this.taskOf(free);
    if (this.schedule.resources[free.resource].isMachine) {
      // Of the tasks that must come before it, or after, only the nearest matters.
      let [from, to] = [end, first];
      while (from > first && this.mayPrecede(free, kept[from - 1])) from--;
      while (to < end && this.mayPrecede(kept[to], free)) to++;
      if (from > to) return this.engine.assume(not(presence));
      if (from > 0 && !this.precede(kept[from - 1], free, presence)) return false;
      if (to < kept.length && !this.precede(free, kept[to], presence)) return false;
      this.engine.steps += 6 * (end - first);
      [first, end] = [from, to];
    }
    for (let at = first; at < end; at++) if (!isOrdered(free, kept[at]) && !this.separate(free, kept[at])) return false;
    return true;
  }

  /** False on a conflict. */
  separate(a: Use, b: Use): boolean {
    const { engine } = this;
    const { domains, precedences } = engine;
    const presences = [this.taskOf(a).presence, this.taskOf(b).presence] as const;
    engine.steps += 10;
    if (this.gap(a, b) === -Infinity || domains.isFalse(presences[0]) || domains.isFalse(presences[1])) return true;
    if (this.surelyPrecedes(a, b) || this.surelyPrecedes(b, a)) return true;
    const arePresent = domains.isTrue(presences[0]) && domains.isTrue(presences[1]);
    const wasForward = this.guide.valueOf(a.task.interval.start) <= this.guide.valueOf(b.task.interval.start);
    const forward = this.newLiteral(wasForward);
    const backward = arePresent ? not(forward) : this.newLiteral(!wasForward);
    if (!arePresent) engine.addClause([not(presences[0]), not(presences[1]), forward, backward], PASSING);
    const edge = precedences.edgeCount;
    this.choices.push({ forward: edge, backward: edge + 2, presences });
    engine.steps += 60;
    return this.precede(a, b, forward) && this.precede(b, a, backward);
  }

  /** Whether all tasks are apart. Chains fall short where set-ups break the triangle inequality. */
  accepts(solution: Assignment): boolean {
    const { literals } = this.engine.domains;
    return this.schedule.resources.every(({ setups, isMachine }, r) => {
      const tasks = this.tasks[r];
      const startOf = (i: number): number => solution[tasks[i].start.lower];
      const order = [...tasks.keys()]
        .filter((i) => literals.holdsFor(tasks[i].presence, solution))
        .sort((i, j) => startOf(i) - startOf(j));
      this.engine.steps += 4 * tasks.length + 40 * order.length;
      return order.every((i, at) => {
        const end = startOf(i) + solution[tasks[i].duration];
        for (let later = at + 1; later < order.length && startOf(order[later]) < end + (setups?.longest ?? 0); later++)
          if (startOf(order[later]) < end + Math.max(isMachine ? 0 : -Infinity, setups?.between(i, order[later]) ?? 0))
            return false;
        return true;
      });
    });
  }

  private taskOf({ resource, position }: Use): Task {
    return this.tasks[resource][position];
  }

  /** From the end of one task to the start of the other; minus infinity if they need not be apart. */
  private gap(first: Use, second: Use): number {
    const { isMachine, setups } = this.schedule.resources[first.resource];
    const setup = setups ? setups.between(first.position, second.position) : 0;
    return isMachine && setup < 0 ? 0 : setup;
  }

  private mayPrecede(first: Use, second: Use): boolean {
    const { domains } = this.engine;
    return this.taskOf(first).earliestEnd(domains) + this.gap(first, second) <= this.taskOf(second).start.max(domains);
  }

  private surelyPrecedes(first: Use, second: Use): boolean {
    const { domains } = this.engine;
    return this.taskOf(first).end.max(domains) + this.gap(first, second) <= this.taskOf(second).start.min(domains);
  }

  private precede(first: Use, second: Use, condition: Lit): boolean {
    const { end } = this.taskOf(first);
    return this.engine.precedences.add(
      end.lower,
      end.offset + this.gap(first, second),
      this.taskOf(second).start.lower,
      condition,
      ZERO,
    );
  }

  private newLiteral(isFavoured: boolean): Lit {
    const literal = (this.pool[this.used++] ??= this.engine.newBool());
    this.guide.aimAt({ variable: this.engine.domains.literals.variable[literal], value: Number(isFavoured) });
    return literal;
  }
}

export const isSequenced = ({ isMachine, setups }: Resource): boolean => isMachine || setups !== undefined;
