export const enum Operation {
  /** Operands come in pairs, a factor and a value. */
  Sum,
  Max,
  Min,
  Quotient,
  IsZero,
  IsAtMostZero,
  /** The first operand, counting from 1, chooses among the others. */
  Choose,
  /** Likewise among the registers from the second operand to the third. */
  LookUp,
}

/** How an order gets into the registers. */
export interface Inputs {
  /** The register of each position, and the value that each node has there. */
  readonly positions: readonly number[];
  readonly labels: readonly number[];
  /** The register that holds each node's position, if the model has such, and the number of the first position. */
  readonly ranks: readonly number[];
  readonly firstRank: number;
  /** For each position, 1 for each node that may not be there. */
  readonly barred: readonly Uint8Array[];
}

/**
 * A model as straight-line code, for one in which all else follows from the order of a sequence.
 * Each instruction writes one register. By how much that falls outside the register's range counts as `excess`.
 */
export class Formula {
  excess = 0;
  readonly work: number;
  private readonly code: Int32Array;
  private readonly values: Float64Array;
  private readonly mins: Float64Array;
  private readonly maxes: Float64Array;

  constructor(
    { code, values, mins, maxes }: Code,
    private readonly inputs: Inputs,
    private readonly cost: number,
  ) {
    this.code = Int32Array.from(code);
    [this.values, this.mins, this.maxes] = [values, mins, maxes].map((list) => Float64Array.from(list));
    this.work = Math.ceil(code.length / 6) + inputs.positions.length;
  }

  /** The cost of these stops, of which the first is the anchor. Sets `excess`. */
  evaluate(stops: Int32Array): number {
    const { code, values, mins, maxes } = this;
    const { positions, labels, ranks, firstRank, barred } = this.inputs;
    let excess = 0;
    for (let at = 0; at < positions.length; at++) {
      values[positions[at]] = labels[stops[at + 1]];
      excess += barred[at][stops[at + 1]];
      if (ranks.length > 0) values[ranks[stops[at + 1]]] = firstRank + at;
    }
    for (let at = 0; at < code.length; at = code[at + 2]) {
      const target = code[at + 1];
      const value = this.compute(code[at], at + 3, code[at + 2]);
      values[target] = value < mins[target] ? mins[target] : value > maxes[target] ? maxes[target] : value;
      excess += Math.abs(value - values[target]);
    }
    this.excess = excess;
    return values[this.cost];
  }

  private compute(operation: Operation, at: number, end: number): number {
    const { code, values } = this;
    let value = values[code[at]];
    switch (operation) {
      case Operation.Sum:
        for (value = 0; at < end; at += 2) value += values[code[at]] * values[code[at + 1]];
        return value;
      case Operation.Max:
        while (++at < end) if (values[code[at]] > value) value = values[code[at]];
        return value;
      case Operation.Min:
        while (++at < end) if (values[code[at]] < value) value = values[code[at]];
        return value;
      case Operation.Quotient:
        return Math.trunc(value / (values[code[at + 1]] || 1));
      case Operation.IsZero:
        return value === 0 ? 1 : 0;
      case Operation.IsAtMostZero:
        return value <= 0 ? 1 : 0;
      case Operation.Choose:
        return values[code[Math.min(at + Math.max(1, value), end - 1)]];
      case Operation.LookUp:
        return values[Math.min(code[at + 1] + Math.max(0, value - 1), code[at + 2])];
    }
  }
}

/** A formula in the making. An instruction is its operation, its register, where the next one starts, and operands. */
export class Code {
  readonly code: number[] = [];
  readonly values: number[] = [];
  readonly mins: number[] = [];
  readonly maxes: number[] = [];
  private readonly constants = new Map<number, number>();

  register(value: number): number {
    this.mins.push(-Infinity);
    this.maxes.push(Infinity);
    return this.values.push(value) - 1;
  }

  constant(value: number): number {
    if (!this.constants.has(value)) this.constants.set(value, this.register(value));
    return this.constants.get(value) as number;
  }

  /** Returns the register of the result. */
  emit(operation: Operation, operands: readonly number[]): number {
    const target = this.register(0);
    this.code.push(operation, target, this.code.length + 3 + operands.length);
    for (const operand of operands) this.code.push(operand);
    return target;
  }

  sum(factors: readonly number[], registers: readonly number[], constant = 0): number {
    const pairs = registers.flatMap((register, i) => [this.constant(factors[i]), register]);
    return this.emit(Operation.Sum, constant === 0 ? pairs : [...pairs, this.constant(constant), this.constant(1)]);
  }

  /** Gives a range to a register that is not a constant. */
  limit(register: number, min: number, max: number): number {
    [this.mins[register], this.maxes[register]] = [min, max];
    return register;
  }
}
