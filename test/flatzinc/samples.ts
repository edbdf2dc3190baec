import { InputError } from '../../src/flatzinc/input-error.js';
import { Variable } from '../../src/flatzinc/model.js';
import { runToEnd } from '../../src/flatzinc/pace.js';
import { readModel } from '../../src/flatzinc/read.js';

/** Reads bytes, text, or an object as JSON. */
export function read(source, file = 'f') {
  const text = typeof source === 'string' || source instanceof Uint8Array ? source : JSON.stringify(source);
  return runToEnd(readModel(Buffer.from(text), file));
}

/** The message of the `InputError` that some work ends in. */
export function messageOf(work) {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  throw new Error('there was no fault');
}

export const fault = (source, file = 'f') => messageOf(() => read(source, file));

/** A model as plain data with variables by name, and without what depends on the layout of its file. */
export function essence(model) {
  const replace = (key, value) => {
    if (key === 'line') return undefined;
    if (value instanceof Variable) return `$${value.name}`;
    if (value instanceof Map) return Object.fromEntries(value);
    return value === Infinity || value === -Infinity ? String(value) : value;
  };
  const variables = Object.fromEntries(
    model.variables.map(({ name, type, domain, introduced }) => [name, { type, domain, introduced }]),
  );
  const titles = [...model.titles].map(([{ name }, title]) => [name, title]);
  return JSON.parse(JSON.stringify({ ...model, variables, titles }, replace));
}

/** A JSON model with the given parts, as text. */
export function json({ variables = '', arrays = '', constraints = '', output = '', solve = '"method": "satisfy"' }) {
  return `{"variables": {${variables}},
"arrays": {${arrays}},
"constraints": [${constraints}],
"output": [${output}],
"solve": {${solve}}}`;
}

/** One model with every feature that both syntaxes have. */
export const TEXT = String.raw`% A comment with "quotes"; and more
predicate my_global(array [int] of var int: xs, set of 1..3: s, var {1, 3}: y);
array [1..2] of int: weights = [3, -9007199254740991];
array [1..2] of float: ratios = [0.5, 2.0];
var 1..9: x :: output_var;
var {1, 2, 5}: 'my vär' :: output_var :: unknown(deep([1.5, "a\"b"], word));
var -infinity..4 union {} union 7..infinity: y;
var 3..infinity: alias :: output_var = x;
var 0..5: fixed = 4;
var bool: b ::var_is_introduced :: is_defined_var;
var bool: yes = true;
var set of 1..3: s;
array [1..3] of var int: xs :: output_array([1..3]) = [x, 7, alias];
array [1..1] of var int: X_INTRODUCED_7_ ::var_is_introduced = [y];
constraint int_lin_le_reif(weights, [x, y], 0, b) :: defines_var(b) :: mzn_constraint_name("tab\t");
constraint set_in(y, {});
constraint my_global(xs, -infinity..0, [1..2, {4, 6}, s], false, []);
solve :: seq_search([int_search(X_INTRODUCED_7_, first_fail, indomain_min), note("é\n", ratios)])
  :: restart_geometric(2.0, 100) :: plain minimize alias;`;

export const JSON_TEXT = String.raw`{
  "variables": {
    "x": { "type": "int", "domain": [[1, 9]] },
    "'my v\u00e4r'": { "type": "int", "domain": [[1, 2], [5, 5]],
      "ann": [{ "id": "unknown", "args": [{ "id": "deep", "args": [[1.5, { "string": "a\"b" }], "word"] }] }] },
    "y": { "type": "int", "domain": [[-infinity, 4], [7, infinity]] },
    "alias": { "type": "int", "domain": [[3, infinity]], "rhs": "x" },
    "fixed": { "type": "int", "domain": [[0, 5]], "rhs": 4 },
    "b": { "type": "bool", "introduced": true, "defined": true },
    "yes": { "type": "bool", "domain": [[true, true]] },
    "s": { "type": "set of int", "domain": [[1, 3]] }
  },
  "arrays": {
    "weights": { "a": [3, -9007199254740991] },
    "ratios": { "a": [0.5, 2.0] },
    "xs": { "a": ["x", 7, "alias"] },
    "X_INTRODUCED_7_": { "a": ["y"] }
  },
  "constraints": [
    { "id": "int_lin_le_reif", "args": ["weights", ["x", "y"], 0, "b"], "defines": "b",
      "ann": ["plain", { "id": "mzn_constraint_name", "args": [{ "string": "tab\t" }] }] },
    { "id": "set_in", "args": ["y", { "set": [] }] },
    { "id": "my_global", "args": ["xs", { "set": [[-infinity, 0]] },
      [{ "set": [[1, 2]] }, { "set": [[4, 4], [6, 6]] }, "s"], false, []] }
  ],
  "output": ["x", "'my vär'", "alias", "xs"],
  "solve": { "method": "minimize", "objective": "alias", "ann": [
    { "id": "seq_search", "args": [[
      { "id": "int_search", "args": ["X_INTRODUCED_7_", "first_fail", "indomain_min"] },
      { "id": "note", "args": [{ "string": "é\n" }, "ratios"] }]] },
    { "id": "restart_geometric", "args": [2.0, 100] }, "plain"] },
  "version": "1.0"
}`;

/** Gives a function that draws whole numbers below its argument. */
export function seeded(seed) {
  return (below) => (seed = (seed * 48271) % 2147483647) % below;
}
