import { Random } from '../../src/engine/search/random.js';
import { IntSet } from '../../src/flatzinc/int-set.js';
import { Variable } from '../../src/flatzinc/model.js';

/**
 * A random model in the making, kept small enough for brute force. Its arguments are what FlatZinc allows anywhere:
 * a new variable, one that is in use already, or a constant.
 */
export class Draft {
  variables = [];
  constraints = [];
  random;
  /** How many times larger the space of assignments may still grow. */
  room;

  constructor(seed, room = 1500) {
    this.random = new Random(seed);
    this.room = room;
  }

  between(min, max) {
    return min + this.random.below(max - min + 1);
  }

  chance(probability) {
    return this.random.next() < probability;
  }

  list(length, make) {
    return Array.from({ length }, (_, i) => make(i));
  }

  variable(type, domain = undefined) {
    const index = this.variables.length;
    this.room /= type === 'bool' ? 2 : type === 'int' ? Math.max(1, domain.size) : 2 ** domain.size;
    this.variables.push(new Variable(index, `v${index}`, type, domain, false, index + 1));
    return this.variables[index];
  }

  /** A Boolean of the compiler's own, which is no output. */
  introduced() {
    const index = this.variables.length;
    this.room /= 2;
    return (this.variables[index] = new Variable(index, `b${index}`, 'bool', undefined, true, index + 1));
  }

  /** An integer argument within `min..max`. */
  int(min, max, constantChance = 0.15) {
    const usable = this.variables.filter((v) => v.type === 'int' && v.domain.min >= min && v.domain.max <= max);
    if (usable.length > 0 && this.chance(this.room < 2 ? 0.4 : 0.1)) return this.random.pick(usable);
    if (this.room < 2 || this.chance(constantChance)) return this.between(min, max);
    const width = Math.min(
      max - min,
      Math.floor(this.room) - 1,
      Math.max(this.between(1, max - min), this.between(1, 3)),
    );
    const from = this.between(min, max - width);
    const values = IntSet.range(from, from + width).values();
    return this.variable(
      'int',
      IntSet.of(this.chance(0.15) ? values.filter((v) => v === from || this.chance(0.6)) : values),
    );
  }

  bool(constantChance = 0.15) {
    const usable = this.variables.filter((v) => v.type === 'bool');
    if (usable.length > 0 && this.chance(this.room < 2 ? 0.4 : 0.1)) return this.random.pick(usable);
    return this.room < 2 || this.chance(constantChance) ? this.chance(0.5) : this.variable('bool');
  }

  /** A constant set within `min..max`. */
  constantSet(min, max, density = 0.5) {
    return IntSet.of(
      IntSet.range(min, max)
        .values()
        .filter(() => this.chance(density)),
    );
  }

  set(min, max, constantChance = 0.2) {
    const usable = this.variables.filter((v) => v.type === 'set');
    if (usable.length > 0 && this.chance(0.1)) return this.random.pick(usable);
    if (this.room < 2 || this.chance(constantChance)) return this.constantSet(min, max);
    const members = this.random.shuffled(this.constantSet(min, max, 0.75).values());
    return this.variable('set', IntSet.of(members.slice(0, Math.log2(this.room))));
  }

  add(name, args) {
    this.constraints.push({ name, args, defines: undefined, line: this.constraints.length + 1 });
    return this;
  }

  model(goal = {}) {
    const { variables, constraints } = this;
    const outputs = variables.filter(({ introduced }) => !introduced).map((value) => ({ name: value.name, value }));
    return {
      file: 'draft',
      variables,
      constraints,
      titles: new Map(),
      outputs,
      arrays: new Map(),
      goal: { method: 'satisfy', annotations: [], line: 0, ...goal },
    };
  }
}

const show = (argument = 'int') => {
  if (Array.isArray(argument)) return `[${argument.map(show).join(',')}]`;
  if (argument.ranges?.length === 1) return `${argument.min}..${argument.max}`;
  return argument instanceof IntSet ? `{${argument.values()}}` : String(argument.name ?? argument);
};

/** The model as FlatZinc text. */
export function toText({ variables, constraints, goal }) {
  const typeOf = ({ type, domain }) => (type === 'bool' ? type : `${type === 'set' ? 'set of ' : ''}${show(domain)}`);
  return [
    ...variables.map((v) => `var ${typeOf(v)}: ${v.name} :: output_var;`),
    ...constraints.map(({ name, args }) => `constraint ${name}(${args.map(show).join(', ')});`),
    `solve ${goal.method}${goal.method === 'satisfy' ? '' : ` ${show(goal.objective)}`};\n`,
  ].join('\n');
}
