import type { Project } from './project.js';

/** A shop's set-ups in one array, since its search reads little else. Each mode of a job has a row and a column. */
export class SetupTable {
  /** At one mode's row plus another's column, the set-up if the second directly follows the first on their machine. */
  readonly times: Float64Array;
  /** By job and mode. */
  readonly rows: number[][] = [];
  readonly columns: number[][] = [];

  constructor({ jobs, capacities, setups = [] }: Project) {
    const positions = capacities.map((): number[] => []);
    for (const { modes } of jobs)
      this.columns.push(modes.map(({ demands, position = 0 }) => positions[demands[0].resource].push(position) - 1));
    // Machines without set-ups share a first row of zeros.
    let size = positions.reduce((most, { length }) => Math.max(most, length), 0);
    const firstRows = positions.map(({ length }, machine) =>
      setups[machine] ? (size += length ** 2) - length ** 2 : 0,
    );
    this.times = new Float64Array(size);
    jobs.forEach(({ modes }, job) => {
      this.rows[job] = modes.map(({ demands: [{ resource }], position = 0 }, mode) => {
        const own = setups[resource];
        if (!own) return 0;
        const row = firstRows[resource] + this.columns[job][mode] * positions[resource].length;
        positions[resource].forEach(
          (other, column) => (this.times[row + column] = Math.max(0, own.directly(position, other))),
        );
        return row;
      });
    });
  }
}
