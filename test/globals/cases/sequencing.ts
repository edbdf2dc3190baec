/** Columns of presence, start, duration and family, and a matrix that often breaks the triangle inequality. */
function tasks(d, entries) {
  const size = d.between(1, 3);
  const count = d.chance(0.1) ? d.between(0, 1) : d.between(2, 6);
  const isRigid = d.chance(0.4);
  const rows = d.list(count, () => [
    d.chance(0.6) || d.bool(0.1),
    d.int(-3, 2 * count, 0.2),
    isRigid ? d.between(1, 2) : d.int(0, 2, 0.7),
    d.between(1, size),
  ]);
  return [...d.list(4, (k) => rows.map((row) => row[k])), d.list(size * size, () => d.random.pick(entries))];
}

const timed = (d) =>
  tasks(
    d,
    d.random.pick([
      [0, 0, 1],
      [0, 0, 1, 2, 5],
      [1, 2],
    ]),
  );

export const sequencing = {
  tscumul_disjunctive_setups: timed,
  tscumul_always_in_state: timed,
  tscumul_always_in_batches: timed,
  tscumul_sequence_cost(d) {
    const total = d.int(-5, 8, 0.2);
    const [present, start, , family, cost] = tasks(
      d,
      d.random.pick([
        [-2, -1, 0, 1, 3],
        [0, 1, 2],
      ]),
    );
    return [present, start, family, cost, total];
  },
};
