// What a model's scheduling constraints say there is to draw, whatever the solution.
import type { Scalar } from '../flatzinc/model.js';
import type { Calendar } from './closed-hours.js';
import type { Name } from './names.js';

export interface Interval {
  readonly present: Scalar;
  readonly start: Scalar;
  readonly duration: Scalar;
}

export interface Task extends Interval {
  name: Name | undefined;
  readonly calendars: Calendar[];
}

export interface Changeovers {
  readonly kind: 'set-ups' | 'states' | 'batches';
  /** The family or state of each task, from 1. */
  readonly families: readonly number[];
  /** The square matrix, row by row. */
  readonly times: readonly number[];
}

export interface Machine {
  readonly title: string;
  readonly tasks: readonly Task[];
  readonly changeovers?: Changeovers;
}

/** An open side has no bound. With no window, it holds wherever the function has an activity. */
export interface Limit {
  readonly lo?: Scalar;
  readonly hi?: Scalar;
  readonly window?: Interval;
}

export interface Profile {
  title: string | undefined;
  /** The function's tree. With none, it is a plain resource, a sum of pulses. */
  readonly nodes?: readonly number[];
  readonly intervals: readonly Interval[];
  readonly heights: readonly Scalar[];
  /** Only the intervals that were given this machine count. */
  readonly on?: { readonly machine: number; readonly choices: readonly Scalar[] };
  readonly limits: Limit[];
  /** Where its level or its integral is taken. */
  readonly readings?: Interval[];
}

export interface Structure {
  readonly tasks: readonly Task[];
  readonly machines: readonly Machine[];
  readonly functions: readonly Profile[];
}
