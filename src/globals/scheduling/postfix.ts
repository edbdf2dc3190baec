import { Refusal } from '../refusal.js';

/** The codes with which `cumul_functions.mzn` writes a function's tree, in postfix order. */
export const enum Node {
  Pulse = 1,
  StepAtStart,
  StepAtEnd,
  Step,
  Plus,
  Minus,
  Negate,
  Zero,
}

export interface Fold<T> {
  zero(): T;
  /** `index` counts the leaves, and is a position in the arrays of leaf data. */
  leaf(node: Node, index: number): T;
  plus(left: T, right: T): T;
  minus(left: T, right: T): T;
}

/** Builds something from the tree, bottom up, and refuses a tree that is malformed. */
export function foldTree<T>(nodes: readonly number[], leafCount: number, fold: Fold<T>): T {
  const stack: T[] = [];
  let leaves = 0;
  nodes.forEach((node: Node, position) => {
    const malformed = (cause: string): Refusal => new Refusal(`node ${position + 1} of the function tree ${cause}`);
    if (node < Node.Pulse || node > Node.Zero) throw malformed(`has the unknown code ${node}`);
    if (node === Node.Zero) return stack.push(fold.zero());
    if (node <= Node.Step && leaves === leafCount) throw malformed('is a leaf with no data left for it');
    if (node <= Node.Step) return stack.push(fold.leaf(node, leaves++));
    if (stack.length < (node === Node.Negate ? 1 : 2)) throw malformed('lacks an operand');
    const right = stack.pop() as T;
    const left = node === Node.Negate ? fold.zero() : (stack.pop() as T);
    return stack.push(node === Node.Plus ? fold.plus(left, right) : fold.minus(left, right));
  });
  if (stack.length !== 1) throw new Refusal(`the function tree has ${stack.length} roots`);
  if (leaves !== leafCount) throw new Refusal(`the function tree has ${leaves} leaves, but data for ${leafCount}`);
  return stack[0];
}
