/** An `Int32Array` whose elements have a branded type. */
export type Int32s<T extends number> = Int32Array & Record<number, T>;

export const int32s = <T extends number>(from: number | readonly T[]): Int32s<T> =>
  (typeof from === 'number' ? new Int32Array(from) : Int32Array.from(from)) as Int32s<T>;

/** The pages of an array this long take no memory until they are written, so it can grow in fewer, larger steps. */
const LARGE = 2 ** 17;

/** The array itself if it has `length` elements, otherwise a copy with room to spare. */
export function grown<A extends Int32Array | Float64Array | Uint8Array>(array: A, length: number): A {
  if (length <= array.length) return array;
  const copy = new (array.constructor as new (length: number) => A)(
    Math.max(length, (array.length < LARGE ? 2 : 4) * array.length),
  );
  copy.set(array);
  return copy;
}

export const indices = (length: number): Int32Array => new Int32Array(length).map((_, i) => i);

/** Sorts the first `length` items by key. Takes linear time on the nearly sorted orders that propagators keep. */
export function resort(items: Int32Array, keys: Float64Array, length: number): void {
  let movesLeft = 16 * length + 256;
  for (let i = 1; i < length; i++) {
    const item = items[i];
    const key = keys[item];
    let at = i;
    for (; at > 0 && keys[items[at - 1]] > key; at--) items[at] = items[at - 1];
    items[at] = item;
    movesLeft -= i - at;
    if (movesLeft < 0) return sortAfresh(items.subarray(0, length), keys);
  }
}

function sortAfresh(items: Int32Array, keys: Float64Array): void {
  items.sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0));
}

/** The greatest index below `length` whose value is at most `value`, or -1. */
export function lastAtMost(ascending: Float64Array, length: number, value: number): number {
  let from = 0;
  let to = length;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (ascending[middle] <= value) from = middle + 1;
    else to = middle;
  }
  return from - 1;
}

/** `Math.max` pays for handling NaN and negative zero. */
export const larger = (a: number, b: number): number => (a > b ? a : b);
