// Starting MiniZinc costs more than a small problem does. So many problems are compiled as one model, whose FlatZinc
// is then taken apart again.
import { valueOf, Variable } from '../../src/flatzinc/model.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { readModel } from '../../src/flatzinc/read.js';
import { PRELUDE } from '../minizinc/random-models.js';
import { canonical } from '../support/brute-force.js';
import { solve } from '../support/solve.js';

const ABSENT_CODE = 99;

/** Every value is compared as an integer: this is it in MiniZinc, and `codeOf` is it here. */
function codeText({ name, type }) {
  if (type.startsWith('opt')) return `${name} default ${ABSENT_CODE}`;
  return type.startsWith('set') ? `sum(v in ub(${name}))(pow(2, v) * (v in ${name}))` : name;
}

const codeOf = (value) =>
  Array.isArray(value) ? value.reduce((sum, v) => sum + 2 ** v, 0) : Number(value ?? ABSENT_CODE);

/** The first of `codes` stays free, or the compiler could leave the whole array out. */
function textOf({ variables, items }, k) {
  return [
    ...items,
    `array[1..${variables.length + 1}] of var -${ABSENT_CODE}..${ABSENT_CODE}: codes;`,
    ...variables.map((variable, i) => `constraint codes[${i + 2}] = (${codeText(variable)});`),
  ]
    .join(' ')
    .replace(/\b([xy]\d+|f|codes)\b/g, `$1_${k}`);
}

const variablesOf = ({ args }) => args.flat().filter((scalar) => scalar instanceof Variable);

/** The variables and constraints that are linked to the roots. `uses` gives each variable's constraints. */
function partOf(roots, uses) {
  const [variables, constraints] = [new Set(roots), new Set()];
  for (const variable of variables) {
    for (const constraint of uses[variable.index]) {
      constraints.add(constraint);
      for (const other of variablesOf(constraint)) variables.add(other);
    }
  }
  return { variables: [...variables], constraints: [...constraints] };
}

function solutionsOf({ variables, constraints }, shown) {
  const copies = new Map(
    variables.map((v, index) => [v, new Variable(index, v.name, v.type, v.domain, v.introduced, v.line)]),
  );
  const copy = (x) => (Array.isArray(x) ? x.map(copy) : (copies.get(x) ?? x));
  const value = copy(shown);
  const { solutions } = solve({
    file: 'compiled',
    variables: [...copies.values()],
    constraints: constraints.map((c) => ({ ...c, args: copy(c.args), defines: copies.get(c.defines) })),
    outputs: [{ name: 'codes', value }],
    goal: { method: 'satisfy', annotations: [], line: 0 },
  });
  return solutions.map((solution) => value.map((scalar) => valueOf(scalar, solution)));
}

/** The solutions of each problem, or nothing if the model as a whole has none. */
function solveEach(model, count) {
  const uses = model.variables.map(() => []);
  for (const constraint of model.constraints)
    for (const { index } of variablesOf(constraint)) uses[index].push(constraint);
  const arrays = new Map(model.outputs.map(({ name, value }) => [name, value]));
  const shown = Array.from({ length: count }, (_, k) => arrays.get(`codes_${k}`)?.slice(1));
  if (shown.includes(undefined)) return undefined;
  const parts = shown.map((codes) => partOf(variablesOf({ args: codes }), uses));
  const taken = new Set(parts.flatMap(({ constraints }) => constraints));
  const constraints = model.constraints.filter((constraint) => !taken.has(constraint));
  const rest = { variables: [...new Set(constraints.flatMap(variablesOf))], constraints };
  return solutionsOf(rest, []).length > 0 ? parts.map((part, k) => solutionsOf(part, shown[k])) : undefined;
}

/**
 * The problems whose solutions are not those of brute force, or that do not compile, each as text.
 * One with no solution takes the others with it, so it is slow to have among many.
 */
export async function faultsIn(problems, includes, compile) {
  const model = [...includes.map((file) => `include "${file}";`), PRELUDE, ...problems.map(textOf)].join('\n');
  const found = await compile(model)
    .then(({ flatZinc }) => solveEach(runToEnd(readModel(Buffer.from(flatZinc), 'compiled')), problems.length))
    .catch((error) => error);
  if (!Array.isArray(found) && problems.length > 1) {
    const half = problems.length >> 1;
    const first = await faultsIn(problems.slice(0, half), includes, compile);
    return [...first, ...(await faultsIn(problems.slice(half), includes, compile))];
  }
  return problems.flatMap(({ items, assignments }, k) => {
    if (found instanceof Error) return `${items.join(' ')}\n${found.message}`;
    const [actual, expected] = [canonical(found?.[k] ?? []), canonical(assignments.map((a) => a.map(codeOf)))];
    if (actual.join() === expected.join()) return [];
    const [lost, added] = [expected.find((s) => !actual.includes(s)), actual.find((s) => !expected.includes(s))];
    return `${items.join(' ')}\n${actual.length} solutions for ${expected.length}; lost ${lost}; added ${added}`;
  });
}
