import { indices, resort } from '../../core/arrays.js';
import type { Engine } from '../../core/engine.js';
import type { Explanation } from '../../core/explanation.js';
import { Cost } from '../../core/propagator.js';
import { neg, not } from '../../core/types.js';
import { MachinePropagator } from './machine-propagator.js';
import type { Task } from '../model/task.js';
import { ThetaTree } from './theta-tree.js';

/**
 * A cause is a note of the rule, a task, the start of the window, the start of the part of the window that pushes the
 * task, and then the window's other tasks, ended by -1.
 */
const enum Rule {
  Overload,
  Absent,
  EndsLast,
}

const NO_TASK = -1;

/**
 * Overload checking and edge finding on a machine, with optional tasks (Vilím, 2004): a task that does not fit into a
 * window together with the window's tasks comes after them all, or is absent if it cannot.
 */
export class EdgeFinding extends MachinePropagator {
  private readonly lct: Float64Array;
  private readonly byLct: Int32Array;
  private readonly tree: ThetaTree;
  /** The tasks in the tree. */
  private leaves = 0;
  private readonly taskAt: Int32Array;
  private readonly leafOf: Int32Array;
  private readonly isWhite: Uint8Array;

  constructor(engine: Engine, tasks: readonly Task[]) {
    super(engine, Cost.High, tasks);
    this.lct = new Float64Array(tasks.length);
    [this.byLct, this.taskAt, this.leafOf] = [0, 1, 2].map(() => indices(tasks.length));
    this.isWhite = new Uint8Array(tasks.length);
    this.tree = new ThetaTree(tasks.length);
    for (const task of tasks) this.watchMin(neg(task.end.upper));
  }

  propagate(): boolean {
    const { tree, lct, byLct, leafOf, isWhite } = this;
    this.fillTree();
    for (let at = byLct.length - 1; at >= 0; at--) {
      const task = byLct[at];
      if (leafOf[task] === NO_TASK) continue;
      if (tree.earliestEnd > lct[task]) return this.fail(this.note(Rule.Overload, NO_TASK, tree.criticalLeaf()));
      while (tree.earliestEndWithGrey > lct[task]) if (!this.excludeGrey(lct[task])) return false;
      if (isWhite[task]) tree.makeGrey(leafOf[task]);
      else if (leafOf[task] !== NO_TASK) tree.remove(leafOf[task]);
      isWhite[task] = 0;
    }
    return true;
  }

  explain(cause: number, bound: number, why: Explanation): void {
    const { notes } = this.trail;
    const rule: Rule = notes[cause];
    const begin = notes[cause + 2];
    const pushFrom = notes[cause + 3];
    // The window is made as long as it can be while still too short.
    let end = begin - 1;
    let pushStart = bound;
    for (let at = cause + 4; notes[at] !== NO_TASK; at++) {
      const { duration, start } = this.tasks[notes[at]];
      end += why.addMin(duration);
      if (start.min(why) >= pushFrom) pushStart -= why.min(duration);
    }
    if (rule !== Rule.Overload) {
      const task = this.tasks[notes[cause + 1]];
      end += why.addMin(task.duration);
      pushStart += task.start.offset;
      task.start.addAtLeast(why, begin);
      if (rule === Rule.Absent) task.end.addAtMost(why, end);
      else why.add(task.presence);
    }
    for (let at = cause + 4; notes[at] !== NO_TASK; at++) {
      const task = this.tasks[notes[at]];
      why.add(task.presence);
      task.start.addAtLeast(why, task.start.min(why) >= pushFrom ? Math.max(begin, pushStart) : begin);
      task.end.addAtMost(why, end);
    }
  }

  /** Present tasks are white and undecided ones grey. One that overlaps no other's window is left out. */
  private fillTree(): void {
    const { domains, tasks, tree, est, lct, duration, byEst, taskAt, leafOf, isWhite } = this;
    this.readStarts();
    for (let i = 0; i < tasks.length; i++) lct[i] = tasks[i].end.max(domains);
    resort(this.byLct, lct, tasks.length);

    let leaves = 0;
    let latest = -Infinity;
    let lastIsAlone = false;
    for (let at = 0; at < tasks.length; at++) {
      const task = byEst[at];
      leafOf[task] = NO_TASK;
      if (domains.isFalse(tasks[task].presence)) continue;
      const isAlone = latest <= est[task];
      if (isAlone && lastIsAlone) leafOf[taskAt[--leaves]] = NO_TASK;
      lastIsAlone = isAlone;
      latest = Math.max(latest, lct[task]);
      taskAt[(leafOf[task] = leaves++)] = task;
    }
    tree.reset((this.leaves = leaves));
    for (let leaf = 0; leaf < leaves; leaf++) {
      const task = taskAt[leaf];
      isWhite[task] = domains.isTrue(tasks[task].presence) ? 1 : 0;
      tree.place(leaf, est[task], duration[task], isWhite[task] === 1);
    }
    tree.recomputeAll();
    this.spend(6 * tasks.length + 30 * leaves);
  }

  /** Deals with the grey task that does not fit by `deadline`, and takes it out of the tree. */
  private excludeGrey(deadline: number): boolean {
    const { domains, tree } = this;
    const leaf = tree.responsibleGreyLeaf();
    const task = this.taskAt[leaf];
    const { presence, start } = this.tasks[task];
    let consistent = true;
    if (domains.isTrue(presence) && tree.earliestEnd > start.min(domains)) {
      const first = Math.min(tree.criticalLeafWithGrey(), tree.criticalLeaf());
      consistent = this.setStart(task, tree.earliestEnd, this.note(Rule.EndsLast, task, first));
    } else if (!domains.isTrue(presence) && this.lct[task] <= deadline) {
      consistent = this.setTrue(not(presence), this.note(Rule.Absent, task, tree.criticalLeafWithGrey()));
    }
    tree.remove(leaf);
    this.leafOf[task] = NO_TASK;
    return consistent;
  }

  private note(rule: Rule, task: number, firstLeaf: number): number {
    const { trail, taskAt, est } = this;
    const cause = trail.note(rule);
    trail.note(task);
    trail.note(est[taskAt[firstLeaf]]);
    trail.note(rule === Rule.EndsLast ? est[taskAt[this.tree.criticalLeaf()]] : Infinity);
    for (let leaf = firstLeaf; leaf < this.leaves; leaf++) if (this.isWhite[taskAt[leaf]]) trail.note(taskAt[leaf]);
    trail.note(NO_TASK);
    return cause;
  }
}
