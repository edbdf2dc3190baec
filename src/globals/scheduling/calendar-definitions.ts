// What calendars, levels and integrals mean, for the checker. Nothing here comes from the engine.
import type { Load, Span } from './definitions.js';

/** How many of the times `from <= t < to` are open. `open` has the first and last time of each stretch. */
function openTimes(open: readonly number[], from: number, to: number): number {
  let count = 0;
  for (let k = 0; k < open.length && open[k] < to; k += 2)
    count += Math.max(0, Math.min(to, open[k + 1] + 1) - Math.max(from, open[k]));
  return count;
}

export const isWithin = ({ present, start, duration }: Span, open: readonly number[]): boolean =>
  duration >= 0 && (!present || openTimes(open, start, start + duration) === duration);

export function isAcross({ present, start, duration }: Span, work: number, open: readonly number[]): boolean {
  if (duration < 0 || !present) return duration >= 0;
  const isOpen = (time: number): boolean => openTimes(open, time, time + 1) === 1;
  const end = start + duration;
  return openTimes(open, start, end) === work && (duration === 0 || (isOpen(start) && isOpen(end - 1)));
}

/** The sum of the loads' levels over the times of the window. */
export function integralOf(loads: readonly Load[], window: Span): bigint {
  let total = 0n;
  for (const { present, start, duration, height } of window.present ? loads : []) {
    const times = Math.min(start + duration, window.start + window.duration) - Math.max(start, window.start);
    if (present && times > 0) total += BigInt(height) * BigInt(times);
  }
  return total;
}
