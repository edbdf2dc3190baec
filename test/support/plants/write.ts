// Writes a plant as FlatZinc, in the forms that MiniZinc gives to such models.
import { IntSet } from '../../../src/flatzinc/int-set.js';
import { valueOf } from '../../../src/flatzinc/model.js';
import { Draft } from '../draft.js';
import { givesAtEnd, isHired } from './meaning.js';

const [PULSE, STEP_AT_START, STEP_AT_END, PLUS, ZERO] = [1, 2, 3, 5, 8];

class Writer extends Draft {
  range(min, max) {
    return min === max ? min : this.variable('int', IntSet.range(min, max));
  }

  /** Adds a constraint that defines its last argument, and returns that. */
  define(name, args, defines = args.at(-1)) {
    this.add(name, args).constraints.at(-1).defines = typeof defines === 'object' ? defines : undefined;
    return defines;
  }

  lookUp(index, values) {
    const [min, max] = [Math.min(...values), Math.max(...values)];
    return min === max ? min : this.define('array_int_element', [index, values, this.range(min, max)]);
  }

  sum(terms, constant = 0) {
    const bound = (side) =>
      terms.reduce(
        (sum, [factor, x]) => sum + factor * (x.domain?.[factor > 0 === side ? 'max' : 'min'] ?? x),
        constant,
      );
    const total = this.variable('int', IntSet.range(bound(false), bound(true)));
    const args = [[...terms.map(([factor]) => factor), -1], [...terms.map(([, x]) => x), total], -constant];
    return this.define('int_lin_eq', args, total);
  }

  indicator(bool) {
    return typeof bool === 'boolean' ? Number(bool) : this.define('bool2int', [bool, this.range(0, 1)]);
  }

  /** The arguments for `from + duration + lag <= to`. */
  precedence = (from, duration, lag, to) =>
    typeof duration === 'number' ? [[1, -1], [from, to], -lag - duration] : [[1, 1, -1], [from, duration, to], -lag];

  /** If all the conditions hold, so does one of the precedences. */
  require(conditions, ...precedences) {
    const open = conditions.filter((condition) => condition !== true);
    if (open.length === 0 && precedences.length === 1) return this.add('int_lin_le', precedences[0]);
    const holds = precedences.map((args) => this.define('int_lin_le_reif', [...args, this.introduced()]));
    this.add('bool_clause', [holds, open]);
  }
}

/** The task's variables, and `parts`: the intervals that stand for it on resources, each with its ways. */
function writeTask(w, task) {
  const { est, lst, ways, stretch, isOptional, spelling } = task;
  const present = !isOptional || w.variable('bool');
  const start = w.range(est, lst);
  const durations = ways.map(({ duration }) => duration);
  if (ways.length === 1 || spelling === 'index') {
    const index = w.range(1, ways.length);
    const duration = ways.length === 1 ? w.range(durations[0], durations[0] + stretch) : w.lookUp(index, durations);
    return { task, present, start, duration, index, parts: [{ present, start, duration, ways }] };
  }
  const duration = w.range(isOptional ? 0 : Math.min(...durations), Math.max(...durations));
  const parts = ways.map((way) => ({
    present: w.variable('bool'),
    start: w.range(est, lst),
    duration: way.duration,
    ways: [way],
  }));
  if (spelling === 'options') {
    writeOptions(w, { present, start, duration }, parts);
    return { task, present, start, duration, parts };
  }
  w.add('tscumul_alternative', [
    present,
    start,
    duration,
    ...['present', 'start', 'duration'].map((key) => parts.map((part) => part[key])),
  ]);
  return { task, present, start, duration, parts };
}

/** Optional tasks with starts of their own, of which one is present if the whole is. */
function writeOptions(w, whole, parts) {
  const occurs = [whole, ...parts].map(({ present }) => w.indicator(present));
  w.add('int_lin_eq', [[-1, ...parts.map(() => 1)], occurs, 0]);
  for (const part of parts)
    for (const key of ['start', 'duration'])
      w.add('bool_clause', [[w.define('int_eq_reif', [part[key], whole[key], w.variable('bool')])], [part.present]]);
}

function writeResource(w, plant, r, written) {
  const { kind, lo, hi, setup, from, to } = plant.resources[r];
  const uses = written.flatMap(({ task, index, parts }) =>
    parts
      .filter(({ ways }) => ways.some(({ heights }) => heights[r] !== null))
      .map((part) => ({
        ...part,
        task,
        height: w.lookUp(
          index,
          part.ways.map(({ heights }) => heights[r] ?? 0),
        ),
      })),
  );
  const [present, start, duration, height] = ['present', 'start', 'duration', 'height'].map((key) =>
    uses.map((use) => use[key]),
  );
  const capacity = isHired(plant, plant.resources[r], r) ? w.range(0, hi) : hi;
  if (kind === 'cumulative') w.add('tscumul_cumulative_opt', [present, start, duration, height, capacity]);
  else if (kind === 'machine' && height.every((h) => h === 1))
    w.add('tscumul_disjunctive_opt', [present, start, duration]);
  else if (kind === 'machine') w.add('tscumul_cumulative_opt', [present, start, duration, height, 1]);
  else if (kind === 'setups') writeSetups(w, uses, setup);
  else {
    const leaf = ({ task }) => (kind !== 'stock' ? PULSE : givesAtEnd(task, r) ? STEP_AT_END : STEP_AT_START);
    const f = [[ZERO, ...uses.flatMap((use) => [leaf(use), PLUS])], present, start, duration, height];
    if (kind === 'window') w.add('tscumul_always_in_during', [...f, true, from, to - from, Math.max(lo, -999), hi]);
    else if (lo === -Infinity) w.add('tscumul_at_most', [...f, hi]);
    else w.add('tscumul_always_in', [...f, lo, hi]);
  }
  return capacity;
}

function writeSetups(w, uses, setup) {
  const isHere = uses.map(({ height }) => height === 1 || w.define('int_eq_reif', [height, 1, w.variable('bool')]));
  uses.forEach((a, i) =>
    uses.slice(0, i).forEach((b, j) => {
      const gap = a.task.family === b.task.family ? 0 : setup;
      const orders = [w.precedence(a.start, a.duration, gap, b.start), w.precedence(b.start, b.duration, gap, a.start)];
      w.require([a.present, b.present, isHere[i], isHere[j]], ...orders);
    }),
  );
}

function costTerms(w, { task, present, start, duration, index, parts }) {
  const wide = () =>
    w.range(0, 2 * Math.max(task.lst - task.due, task.due - task.est, 1) + (duration.domain?.max ?? duration));
  const late = w.define('int_max', [
    w.sum(
      [
        [1, start],
        [1, duration],
      ],
      -task.due,
    ),
    0,
    wide(),
  ]);
  const shift = task.shiftWeight && w.define('int_abs', [w.sum([[1, start]], -task.due), wide()]);
  const ways = index
    ? [
        [
          1,
          w.lookUp(
            index,
            task.ways.map(({ cost }) => cost),
          ),
        ],
      ]
    : parts.map((part) => [part.ways[0].cost, w.indicator(part.present)]);
  const terms = [[task.lateWeight, late], [task.shiftWeight, shift], ...ways];
  if (present === true) return terms;
  const [cost, occurs] = [w.sum(terms), w.indicator(present)];
  return [
    [1, w.define('int_times', [occurs, cost, w.range(0, Math.max(1, cost.domain.max))])],
    [task.penalty, w.sum([[-1, occurs]], 1)],
  ];
}

function writeObjective(w, plant, written, capacities) {
  const { objective, origin, resources } = plant;
  const hired = resources.flatMap((resource, r) =>
    isHired(plant, resource, r) ? [[resource.wage, capacities[r]]] : [],
  );
  if (objective === 'peak') return hired[0]?.[1] ?? 0;
  if (objective === 'costs') return w.sum([...hired, ...written.flatMap((task) => costTerms(w, task))]);
  const latest = ({ task }) => task.lst + task.stretch + Math.max(...task.ways.map(({ duration }) => duration));
  const makespan = w.range(origin, Math.max(...written.map(latest)) + 1);
  for (const { task, present, start, duration } of written)
    if (task.inMakespan) w.require([present], w.precedence(start, duration, 0, makespan));
  return makespan;
}

/** The model; the schedule in a solution of it; and pairs of a variable and its value in the planted schedule. */
export function writePlant(plant) {
  const w = new Writer(0, Infinity);
  const written = plant.tasks.map((task) => writeTask(w, task));
  for (const { from, to, afterEnd, lag } of plant.lags) {
    const [a, b] = [written[from], written[to]];
    w.require([a.present, b.present], w.precedence(a.start, afterEnd ? a.duration : 0, lag, b.start));
  }
  const capacities = plant.resources.map((_, r) => writeResource(w, plant, r, written));
  const model = w.model({ method: 'minimize', objective: writeObjective(w, plant, written, capacities) });

  const scheduleIn = (solution) =>
    written.map(({ present, start, duration, index, parts }) => ({
      present: valueOf(present, solution),
      start: valueOf(start, solution),
      duration: valueOf(duration, solution),
      way: index
        ? valueOf(index, solution) - 1
        : Math.max(
            0,
            parts.findIndex((part) => valueOf(part.present, solution)),
          ),
    }));
  const witness = written.flatMap(({ task: { planted }, present, start, duration, index, parts }) => {
    const way = index ? [index, planted.way + 1] : [parts[planted.way].present, 1];
    return [
      [present, Number(planted.present)],
      ...(planted.present ? [[start, planted.start], [duration, planted.duration], way] : []),
    ];
  });
  return { model, scheduleIn, witness: witness.filter(([x]) => typeof x === 'object') };
}
