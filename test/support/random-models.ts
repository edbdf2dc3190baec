import { TABLE } from '../../src/globals/table.js';
import { Annotation } from '../../src/flatzinc/model.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { VALUE_CHOICES } from '../../src/engine/search/value-choice.js';
import { VARIABLE_CHOICES } from '../../src/engine/search/variable-choice.js';
import { argumentMaker } from '../globals/cases/index.js';
import { bruteForce } from './brute-force.js';
import { Draft } from './draft.js';

export const word = (name, ...args) => new Annotation(name, args);

/** Constraints of any kind on shared variables. One that would leave no solution is mostly drawn again. */
export function mixedModel(seed) {
  const draft = new Draft(seed, 400);
  const names = [...TABLE.keys()];
  for (let count = draft.between(2, 7), tries = 0; draft.constraints.length < count && tries < 12; tries++) {
    const name = draft.random.pick(names);
    const before = { room: draft.room, variables: [...draft.variables] };
    draft.add(name, argumentMaker(name)(draft));
    if (draft.room >= 0.25 && (draft.chance(0.1) || bruteForce(draft.model()).length > 0)) continue;
    draft.constraints.pop();
    Object.assign(draft, before);
  }
  const ints = draft.variables.filter(({ type }) => type === 'int');
  const pick = (choices) => word(draft.random.pick(Object.keys(choices)));
  const annotations = [
    word(
      'int_search',
      ints.filter(() => draft.chance(0.7)),
      pick(VARIABLE_CHOICES),
      pick(VALUE_CHOICES),
      word('complete'),
    ),
    word('restart_luby', 1),
    word('relax_and_reconstruct', ints, 60),
    word(
      'warm_start',
      ints,
      ints.map(() => draft.between(-2, 4)),
    ),
  ].filter(() => draft.chance(0.5));
  const method = ints.length > 0 ? draft.random.pick(['satisfy', 'minimize', 'maximize']) : 'satisfy';
  return draft.model({ method, objective: draft.random.pick(ints), annotations });
}

/** A few tasks with precedences, machines, resources, stocks and modes, under a makespan or a peak. */
export function projectModel(seed) {
  const d = new Draft(seed, Infinity);
  const range = (min, max) => d.variable('int', IntSet.range(min, max));
  const count = d.between(3, 4);
  const isFlexible = count === 3 && d.chance(0.4);
  const horizon = count === 3 && !isFlexible ? 7 : 4;
  const start = d.list(count, () => range(d.between(0, 1), horizon));
  const duration = d.list(count, () => d.between(d.chance(0.1) ? 0 : 1, count === 3 ? 3 : 2));
  const isPeak = !isFlexible && d.chance(0.2);
  const objective = range(0, horizon + 3);
  const precede = (i, later, lag) => d.add('int_lin_le', [[1, 1, -1], [start[i], duration[i], later], -lag]);

  if (isFlexible) {
    const machines = [[], []];
    for (const i of [0, 1]) {
      const [chosen, lengths] = [d.list(2, () => d.variable('bool')), d.list(2, () => d.between(1, 2))];
      duration[i] = lengths[0] === lengths[1] ? lengths[0] : range(1, 2);
      d.add('tscumul_alternative', [true, start[i], duration[i], chosen, [start[i], start[i]], lengths]);
      machines.forEach((modes, k) => modes.push([chosen[k], start[i], lengths[k]]));
    }
    machines[0].push([true, start[2], duration[2]]);
    for (const modes of machines)
      d.add(
        'tscumul_disjunctive_opt',
        [0, 1, 2].map((k) => modes.map((mode) => mode[k])),
      );
  }
  const heights = (min, max) => d.list(count, () => d.between(min, max));
  const resources = [
    (from = d.between(0, 1)) => d.add('fzn_disjunctive', [start.slice(from), duration.slice(from)]),
    () => d.add('fzn_cumulative', [start, duration, heights(0, 3), isPeak ? objective : d.between(3, 5)]),
    () => {
      const nodes = [4, ...start.flatMap(() => [2, 6, 3, 5])];
      const leaves = (first, of) => [first, ...start.flatMap((_, i) => [of(i), of(i)])];
      const data = [
        leaves(true, () => true),
        leaves(0, (i) => start[i]),
        leaves(0, (i) => duration[i]),
        leaves(d.between(2, 4), () => d.between(0, 3)),
      ];
      d.add(
        ...(d.chance(0.7) ? ['tscumul_at_least', [nodes, ...data, 0]] : ['tscumul_always_in', [nodes, ...data, 0, 5]]),
      );
    },
  ];
  if (isPeak) resources[1]();
  for (let k = d.between(isFlexible || isPeak ? 0 : 1, 2); k > 0; k--) d.random.pick(resources)();
  for (let i = 0; i < count; i++) {
    if (!isPeak && d.chance(0.9)) precede(i, objective, d.between(0, 1));
    if (d.chance(0.3)) precede(i, d.random.pick(start.filter((_, j) => j !== i)), d.between(-4, 1));
  }
  if (d.chance(0.2)) d.add('int_ne', [d.random.pick(start), d.between(0, 2)]);
  return d.model({ method: 'minimize', objective });
}

/** Jobs that are chains of operations, some with a choice of machine. Too large for brute force. */
export function shopModel(seed, { totalTime = false } = {}) {
  const d = new Draft(seed, Infinity);
  const range = (min, max) => d.variable('int', IntSet.range(min, max));
  const machines = d.list(3, () => []);
  const ends = d.list(d.between(3, 4), () => {
    let start = range(d.between(0, 3), 90);
    for (const machine of d.random.shuffled(machines)) {
      const options = d.chance(0.25) ? [machine, d.random.pick(machines.filter((m) => m !== machine))] : [machine];
      const lengths = options.map(() => d.between(1, 6));
      const chosen = options.map(() => options.length === 1 || d.variable('bool'));
      const duration = options.length === 1 ? lengths[0] : range(1, 6);
      if (options.length > 1) d.add('tscumul_alternative', [true, start, duration, chosen, [start, start], lengths]);
      options.forEach((option, k) => option.push([chosen[k], start, lengths[k]]));
      const next = range(0, 90);
      d.add('int_lin_le', [[1, 1, -1], [start, duration, next], 0]);
      start = next;
    }
    return start;
  });
  for (const operations of machines)
    d.add(
      'tscumul_disjunctive_opt',
      [0, 1, 2].map((k) => operations.map((operation) => operation[k])),
    );
  const objective = range(0, 400);
  if (totalTime) d.add('int_lin_eq', [[...ends.map(() => 1), -1], [...ends, objective], 0]);
  else for (const end of ends) d.add('int_le', [end, objective]);
  return d.model({ method: 'minimize', objective });
}
