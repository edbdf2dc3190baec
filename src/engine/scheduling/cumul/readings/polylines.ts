import type { Engine } from '../../../core/engine.js';
import type { Time } from '../../model/task.js';
import type { StepFunction } from './step-function.js';

const STEPS_PER_BEND = 20;
/** With fewer pieces than this ahead, looking at each is faster than ruling many out at once. */
const FEW_PIECES = 16;

/**
 * A part of a task's integral, as a function of its start or its end. It is straight between its bends, so that no
 * search of it looks at single times. A direction is 1 or -1.
 */
export abstract class Polyline {
  /** The last answer of `least`, which holds for any part of that window that includes `lowestAt`. */
  private knownFrom = Infinity;
  private knownTo = -Infinity;
  private lowestAt = 0;
  private lowest = 0;

  constructor(
    protected readonly engine: Engine,
    protected readonly f: StepFunction,
    readonly time: Time,
  ) {}

  abstract at(time: number): number;

  protected abstract bendBeyond(time: number, direction: number): number;

  /** The least value at `from..to`. */
  least(from: number, to: number): number {
    if (from === to) return this.at(from);
    if (this.knownFrom <= from && from <= this.lowestAt && this.lowestAt <= to && to <= this.knownTo)
      return this.lowest;
    let lowest = this.at(to);
    let lowestAt = to;
    for (let time = from; time < to; time = this.bendBeyond(time, 1)) {
      this.engine.steps += STEPS_PER_BEND;
      const value = this.at(time);
      if (value < lowest) {
        lowest = value;
        lowestAt = time;
      } else {
        time = this.leap(time, to, 1, lowest - 1);
      }
    }
    this.knownFrom = from;
    this.knownTo = to;
    this.lowest = lowest;
    this.lowestAt = lowestAt;
    return lowest;
  }

  /** The first time on the way from `from` to `to` whose value is at most `limit`, or else the one past `to`. */
  firstAtMost(from: number, to: number, direction: number, limit: number): number {
    if (this.at(from) <= limit) return from;
    for (let time = this.leap(from, to, direction, limit); time !== to;) {
      this.engine.steps += STEPS_PER_BEND;
      const length = Math.min(direction * (this.bendBeyond(time, direction) - time), direction * (to - time));
      const here = this.at(time);
      const there = this.at(time + direction * length);
      if (there <= limit) return time + direction * Math.ceil((here - limit) / ((here - there) / length));
      time = this.leap(time + direction * length, to, direction, limit);
    }
    return to + direction;
  }

  /** A time on the way to `to` such that all values from `time` to there are above `limit`, as that at `time` is. */
  protected leap(time: number, _to: number, _direction: number, _limit: number): number {
    return time;
  }

  protected forget(): void {
    this.knownFrom = Infinity;
  }
}

/** The integral over a window of some length, by where it starts. */
export class SlidingArea extends Polyline {
  private length = 0;

  setLength(length: number): void {
    if (length !== this.length) this.forget();
    this.length = length;
  }

  at(time: number): number {
    const { f, length } = this;
    return length === 1 ? f.levelAt(time) : f.areaFrom(time, length);
  }

  override least(from: number, to: number): number {
    return this.length === 1 ? this.f.leastLevel(from, to) : super.least(from, to);
  }

  protected bendBeyond(time: number, direction: number): number {
    const { f, length } = this;
    const ofStart = f.changeBeyond(time, direction);
    const ofEnd = f.changeBeyond(time + length, direction) - length;
    return direction > 0 ? Math.min(ofStart, ofEnd) : Math.max(ofStart, ofEnd);
  }

  /** Passes ever more pieces at once, for as long as even their least level is too high. */
  protected override leap(time: number, to: number, direction: number, limit: number): number {
    const { f, length } = this;
    if (length === 0) return to;
    const last = f.pieceAt(to);
    for (let stride = FEW_PIECES, piece = f.pieceAt(time); stride < direction * (last - piece); stride *= 2) {
      this.engine.steps += STEPS_PER_BEND;
      const far = f.begin[(piece += direction * stride)];
      if (length * f.leastLevel(Math.min(time, far), Math.max(time, far) + length - 1) <= limit) break;
      time = far;
    }
    return time;
  }
}

/** The integral over all earlier times. */
export class RunningArea extends Polyline {
  at(time: number): number {
    return this.f.areaBefore(time);
  }

  protected bendBeyond(time: number, direction: number): number {
    return this.f.changeBeyond(time, direction);
  }
}
