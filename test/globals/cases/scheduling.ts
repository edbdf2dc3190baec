const columns = (rows, width) => Array.from({ length: width }, (_, k) => rows.map((row) => row[k]));
const presence = (d) => d.chance(0.5) || d.bool(0.05);

/** Columns of presence, start, duration and height. Half of the time the tasks are rigid, for the lean paths. */
function tasks(d, { minHeight = 0, optional = true } = {}) {
  const rigid = d.chance(0.5);
  const task = () => [
    !optional || presence(d),
    d.int(-2, 5, 0.1),
    rigid ? d.between(1, 3) : d.int(0, 3, 0.6),
    rigid ? d.between(1, 3) : d.int(minHeight, 3, 0.6),
  ];
  return columns(d.list(d.chance(0.1) ? d.between(0, 1) : d.between(2, 5), task), 4);
}

function grouping(d) {
  const whole = [presence(d), d.int(0, 3, 0), d.int(0, 3, 0)];
  return [
    ...whole,
    ...columns(
      d.list(d.between(0, 3), () => [d.bool(0.1), d.int(0, 3), d.int(0, 2, 0.6)]),
      3,
    ),
  ];
}

/** A function's arguments: its tree in postfix order, then its leaves' data. Leaves often share an interval. */
export function cumulFunction(d) {
  const [nodes, leaves] = [[], []];
  const stepChance = d.random.pick([0, 0.5, 0.9]);
  const grow = (size) => {
    if (size === 0) {
      nodes.push(8);
    } else if (size === 1) {
      const node = d.chance(stepChance) ? d.between(2, 4) : 1;
      const fresh = () => [presence(d), d.int(-2, 4), d.int(0, 3, 0.6)];
      const interval =
        node === 4 ? [true, d.between(-2, 4), 0] : leaves.length > 0 && d.chance(0.2) ? d.random.pick(leaves) : fresh();
      nodes.push(node);
      leaves.push([interval[0], interval[1], node === 2 ? 0 : interval[2], d.int(-2, 3, 0.65)]);
    } else {
      const left = d.between(d.chance(0.1) ? 0 : 1, size - 1);
      grow(left);
      grow(size - left);
      nodes.push(d.chance(0.5) ? 5 : 6);
    }
    if (d.chance(0.1)) nodes.push(7);
  };
  grow(d.chance(0.1) ? d.between(0, 1) : d.between(2, 5));
  return [nodes, ...columns(leaves, 4)];
}

const lo = (d) => d.int(-4, 1, 0.7);
const hi = (d) => d.int(-1, 4, 0.7);
/** Makes the small arguments first, so that the tasks leave them some room. */
const after = (last, make) => [...make(), ...last];

export const scheduling = {
  fzn_cumulative: (d) => after([d.int(-1, 5, 0.7)], () => tasks(d, { optional: false }).slice(1)),
  tscumul_cumulative_opt: (d) => after([d.int(-1, 5, 0.7)], () => tasks(d)),
  tscumul_cumulatives(d) {
    const [first, bounds] = [d.between(0, 1), d.list(2, () => d.int(-2, 3, 0.8))];
    const machines = d.list(5, () => d.int(first, first + 1, 0.5));
    const data = tasks(d, { minHeight: -2 });
    return [...data, machines.slice(0, data[0].length), bounds, d.chance(0.5), first];
  },
  fzn_disjunctive: (d) => tasks(d, { optional: false }).slice(1, 3),
  fzn_disjunctive_strict: (d) => tasks(d, { optional: false }).slice(1, 3),
  tscumul_disjunctive_opt: (d) => tasks(d).slice(0, 3),
  tscumul_disjunctive_strict_opt: (d) => tasks(d).slice(0, 3),
  tscumul_alternative: grouping,
  tscumul_span: grouping,
  tscumul_always_in: (d) => after([lo(d), hi(d)], () => cumulFunction(d)),
  tscumul_at_most: (d) => after([hi(d)], () => cumulFunction(d)),
  tscumul_at_least: (d) => after([lo(d)], () => cumulFunction(d)),
  tscumul_always_in_during: (d) =>
    after([presence(d), d.int(-2, 4, 0.4), d.int(0, 4, 0.6), lo(d), hi(d)], () => cumulFunction(d)),
};
