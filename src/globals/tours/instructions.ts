import { type Code, Operation } from '../../engine/scheduling/sequences/formula.js';
import type { Argument, Scalar } from '../../flatzinc/model.js';

/** Where instructions go, and where their operands are. */
export interface Target {
  readonly code: Code;
  registerOf(x: Argument): number;
  /** The first of the consecutive registers that hold a constant array. */
  tableOf(values: readonly number[]): number;
}

/** Emits the instructions of a function or a test, and returns the new register that has its value. */
export type Emit = (target: Target, args: readonly Argument[]) => number;

const registersOf = (target: Target, xs: Argument): number[] => (xs as Scalar[]).map((x) => target.registerOf(x));
const negation = ({ code }: Target, register: number): number => code.sum([-1], [register], 1);

const pair =
  (operation: Operation): Emit =>
  (target, [x, y]) =>
    target.code.emit(operation, [target.registerOf(x), target.registerOf(y)]);
const array =
  (operation: Operation, at: number, empty?: number): Emit =>
  (target, args) =>
    target.code.emit(operation, [
      ...registersOf(target, args[at]),
      ...(empty === undefined ? [] : [target.code.constant(empty)]),
    ]);
const choose: Emit = (target, [index, options]) =>
  target.code.emit(Operation.Choose, [target.registerOf(index), ...registersOf(target, options)]);
const lookUp: Emit = (target, [index, options]) => {
  const first = target.tableOf(options as number[]);
  return target.code.emit(Operation.LookUp, [
    target.registerOf(index),
    first,
    first + (options as number[]).length - 1,
  ]);
};

const difference =
  (margin: number): Emit =>
  (target, [x, y]) =>
    target.code.sum([1, -1], [target.registerOf(x), target.registerOf(y)], margin);
const linear: Emit = (target, [factors, xs, limit]) =>
  target.code.sum(factors as number[], registersOf(target, xs), -(limit as number));
const isZero =
  (emit: Emit): Emit =>
  (target, args) =>
    target.code.emit(Operation.IsZero, [emit(target, args)]);
const clause: Emit = (target, args) => {
  const [positives, negatives] = [0, 1].map((k) => registersOf(target, args[k]));
  const factors = [...positives.map(() => -1), ...negatives.map(() => 1)];
  return target.code.sum(factors, [...positives, ...negatives], 1 - negatives.length);
};

/** Each holds if its value is at most 0, or for an equation, just 0. */
export const TESTS: Readonly<Record<string, readonly [emit: Emit, isEquation: boolean]>> = {
  int_le: [difference(0), false],
  int_lt: [difference(1), false],
  int_eq: [difference(0), true],
  int_ne: [isZero(difference(0)), true],
  int_lin_le: [linear, false],
  int_lin_eq: [linear, true],
  int_lin_ne: [isZero(linear), true],
  bool_eq: [difference(0), true],
  bool_clause: [clause, false],
};

const reified = Object.entries(TESTS).map(([name, [emit, isEquation]]): [string, Emit] => [
  `${name}_reif`,
  (target, args) => target.code.emit(isEquation ? Operation.IsZero : Operation.IsAtMostZero, [emit(target, args)]),
]);

/** Each computes the argument that `resultOf` names. */
export const FUNCTIONS: Readonly<Record<string, Emit>> = {
  ...Object.fromEntries(reified),
  array_int_element: lookUp,
  array_bool_element: lookUp,
  array_var_int_element: choose,
  array_var_bool_element: choose,
  array_int_maximum: array(Operation.Max, 1),
  array_int_minimum: array(Operation.Min, 1),
  array_bool_or: array(Operation.Max, 0, 0),
  array_bool_and: array(Operation.Min, 0, 1),
  int_max: pair(Operation.Max),
  int_min: pair(Operation.Min),
  int_times: pair(Operation.Sum),
  int_div: pair(Operation.Quotient),
  int_plus: (target, [x, y]) => target.code.sum([1, 1], [target.registerOf(x), target.registerOf(y)]),
  int_abs: (target, [x]) =>
    target.code.emit(Operation.Max, [target.registerOf(x), target.code.sum([-1], [target.registerOf(x)])]),
  bool2int: (target, [x]) => target.code.sum([1], [target.registerOf(x)]),
  bool_not: (target, [x]) => negation(target, target.registerOf(x)),
};
