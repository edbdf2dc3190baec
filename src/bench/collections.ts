/** The items that share a key, with groups and items in their first order. */
export function groupBy<Item>(items: Item[], key: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const name = key(item);
    if (!groups.get(name)?.push(item)) groups.set(name, [item]);
  }
  return [...groups.values()];
}

/** The first item of each key. */
export function uniqueBy<Item>(items: Item[], key: (item: Item) => string): Item[] {
  return groupBy(items, key).map(([first]) => first);
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The mean of the values that exist. */
export function mean(values: (number | undefined)[]): number | undefined {
  const present = values.filter((value) => value !== undefined);
  return present.length > 0 ? sum(present) / present.length : undefined;
}
