import { neg } from '../../core/types.js';
import type { Activity, Task } from '../model/task.js';
import type { TaskFactory } from '../model/task-factory.js';
import type { CumulFunction, Leaf } from './function-tree.js';

/** The activities of a function, in the order of its leaves (Schaus, Kameugne and Thomas, section 2). */
export function flatten(root: CumulFunction, tasks: TaskFactory): Activity[] {
  const leaves = signedLeaves(root);
  return tasks
    .conditional(leaves.map((leaf) => leaf.interval))
    .map((task, i) => ({ task: taskOfLeaf(leaves[i], task), height: leaves[i].height, covers: true }));
}

/** When a leaf executes, given the task of its interval. */
export const taskOfLeaf = ({ kind }: Leaf, task: Task): Task =>
  kind === 'pulse' ? task : task.foreverFrom(kind === 'stepAtStart' ? 'start' : 'end');

/** Negates a height once for each minus that has it on the right. The stack is explicit because trees can be deep. */
export function signedLeaves(root: CumulFunction): Leaf[] {
  const leaves: Leaf[] = [];
  const stack = [{ node: root, negative: false }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node, negative } = top;
    if ('interval' in node) {
      leaves.push(negative ? { ...node, height: neg(node.height) } : node);
    } else if (node.kind !== 'zero') {
      stack.push({ node: node.right, negative: negative !== (node.kind === 'minus') }, { node: node.left, negative });
    }
  }
  return leaves;
}
