// Compiles the FlatZinc JSON schema to plain functions, so that no run has to load ajv or compile anything.
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { readFileSync, writeFileSync } from 'node:fs';

const folder = new URL('../src/flatzinc/', import.meta.url);
const schema = JSON.parse(readFileSync(new URL('schema.json', folder), 'utf8'));

const ajv = new Ajv({ schemas: [schema], strictTypes: false, code: { source: true, esm: true, lines: true } });
const entries = ['variable', 'array', 'constraint', 'name', 'solve'];
const code = standaloneCode(ajv, {
  document: schema.$id,
  ...Object.fromEntries(entries.map((name) => [name, `${schema.$id}#/definitions/${name}`])),
});

writeFileSync(new URL('validators.generated.ts', folder), `// @ts-nocheck\n${code}\n`);
