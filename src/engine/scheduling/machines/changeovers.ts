/** Up to this many families, the cheapest way through each set of them is worked out (Held and Karp, 1962). */
const MAX_EXACT = 10;

/** A growing set of families, and the least that a sequence with tasks of them all pays for changing between them. */
export class Changeovers {
  /** By family, the cheapest change to another. */
  private readonly exit: Float64Array;
  /** By the bits of a set. */
  private readonly walks: Float64Array | undefined;
  private readonly isMember: Uint8Array;
  private readonly mostSpared: number;
  private members = 0;
  private exits = 0;
  private dearest = 0;

  /** No change costs less than 0. The family of the sequence's last task is `spared` a further amount. */
  constructor(count: number, cost: (from: number, to: number) => number, spared: (family: number) => number = () => 0) {
    const families = Array.from({ length: count }, (_, family) => family);
    const leastOf = (value: (family: number) => number): number =>
      families.reduce((least, family) => Math.min(least, value(family)), Infinity);
    this.exit = Float64Array.from(families, (from) =>
      count > 1 ? leastOf((to) => (to === from ? Infinity : cost(from, to))) : 0,
    );
    this.mostSpared = -leastOf((family) => -spared(family));
    this.isMember = new Uint8Array(count);
    if (count <= MAX_EXACT) this.walks = cheapestWalks(families, cost, spared);
  }

  /** Whether some set costs anything. */
  get exist(): boolean {
    return this.exit.some((cost) => cost > 0) || (this.walks?.some((cost) => cost > 0) ?? false);
  }

  /** For a set that is not empty. With many families, all but one of the set have at least to be left. */
  get least(): number {
    return this.walks ? this.walks[this.members] : this.exits - this.dearest - this.mostSpared;
  }

  clear(): void {
    this.isMember.fill(0);
    this.members = this.exits = this.dearest = 0;
  }

  add(family: number): void {
    if (this.isMember[family] === 1) return;
    this.isMember[family] = 1;
    this.members |= 1 << family;
    this.exits += this.exit[family];
    this.dearest = Math.max(this.dearest, this.exit[family]);
  }
}

/** A walk may pass through any family, and more than once. */
function cheapestWalks(
  families: readonly number[],
  cost: (from: number, to: number) => number,
  spared: (family: number) => number,
): Float64Array {
  const count = families.length;
  const path = families.map((from) => families.map((to) => (from === to ? 0 : cost(from, to))));
  for (const via of families)
    for (const row of path) for (const to of families) row[to] = Math.min(row[to], row[via] + path[via][to]);
  const finish = path.map((row) => Math.min(...row.map((length, last) => length - spared(last))));

  const walks = new Float64Array(1 << count).fill(Infinity);
  // By set, and the member that is reached last.
  const reaching = new Float64Array(count << count).fill(Infinity);
  for (const first of families) reaching[(count << first) + first] = 0;
  for (let set = 1; set < walks.length; set++) {
    for (const last of families) {
      const length = reaching[count * set + last];
      if (length === Infinity) continue;
      walks[set] = Math.min(walks[set], length + finish[last]);
      for (const next of families) {
        const at = count * (set | (1 << next)) + next;
        reaching[at] = Math.min(reaching[at], length + path[last][next]);
      }
    }
  }
  return walks;
}
