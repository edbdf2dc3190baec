import { type Argument, type Constraint, Variable } from '../../flatzinc/model.js';
import type { Context } from '../context.js';
import { Evaluator } from './evaluator.js';
import type { Layout } from './layouts.js';

/** The first and the last slot that something depends on. */
export type Scope = readonly [first: number, last: number];

const NO_SLOT: Scope = [Infinity, -Infinity];
const EVERY_SLOT: Scope = [-Infinity, Infinity];
const MAX_DEPTH = 64;
const EMPTY = -1;

/** Puts nodes into the slots of a layout, to see what the model then says. */
export class Slots {
  readonly evaluator: Evaluator;
  private readonly held: Int32Array;
  private readonly scopes = new Map<Argument, Scope>();

  constructor(
    readonly layout: Layout,
    private readonly definitions: readonly (Constraint | undefined)[],
    context: Context,
  ) {
    const { domains } = context.engine;
    const held = (this.held = new Int32Array(layout.slots).fill(EMPTY));
    this.evaluator = new Evaluator(definitions, (variable) => {
      const cell = layout.cells.get(variable);
      if (cell && held[cell.slot] !== EMPTY) return cell.valueFor(held[cell.slot]);
      if (variable.type !== 'int' || definitions[variable.index]) return undefined;
      const x = context.int(variable);
      return domains.isFixed(x) ? domains.min(x) : undefined;
    });
  }

  /** Calls back while the slot holds each of the nodes that it can, or just the one given. */
  forEachNode(slot: number, visit: (node: number) => void, only?: number): void {
    const { layout, held } = this;
    for (let node = Math.max(0, only ?? 0); node < layout.size && node <= (only ?? Infinity); node++) {
      if (!layout.allows(slot, node)) continue;
      held[slot] = node;
      visit(node);
    }
    held[slot] = EMPTY;
  }

  /** Calls back while two slots hold each pair of nodes that they can. */
  *forEachPair(slot: number, other: number, visit: (node: number, next: number) => void): Generator<void, void> {
    for (let node = 0; node < this.layout.size; node++, yield)
      this.forEachNode(slot, () => this.forEachNode(other, (next) => next === node || visit(node, next)), node);
  }

  scopeOf(argument: Argument | readonly Argument[], depth = 0): Scope {
    if (Array.isArray(argument)) {
      let [first, last] = NO_SLOT;
      for (let i = 0; i < argument.length; i++) {
        if (typeof argument[i] !== 'object') continue;
        const scope = this.scopeOf(argument[i], depth);
        first = Math.min(first, scope[0]);
        last = Math.max(last, scope[1]);
      }
      return [first, last];
    }
    if (!(argument instanceof Variable)) return NO_SLOT;
    const slot = this.layout.cells.get(argument)?.slot;
    if (slot !== undefined) return [slot, slot];
    const definition = this.definitions[argument.index];
    if (!definition) return NO_SLOT;
    if (!this.scopes.has(argument)) {
      // The definition names the variable itself.
      this.scopes.set(argument, NO_SLOT);
      this.scopes.set(argument, depth < MAX_DEPTH ? this.scopeOf(definition.args, depth + 1) : EVERY_SLOT);
    }
    return this.scopes.get(argument) as Scope;
  }
}
