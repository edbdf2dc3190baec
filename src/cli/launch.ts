import { createRequire } from 'node:module';
import type { Script } from 'node:vm';

const BUNDLE = new URL('./solver.cjs', import.meta.url);
export const CODE_CACHE = new URL('./solver.cache', import.meta.url);

// Importing one of Node's modules would also load everything that it otherwise loads on first use.
const load = createRequire(BUNDLE);
const fs = load('node:fs') as typeof import('node:fs');
const vm = load('node:vm') as typeof import('node:vm');

/** The solver's bundle. The build's cache of its bytecode shortens start-up; another version of V8 ignores it. */
export function compile(): Script {
  const source = `(function (require, bundleUrl) {${fs.readFileSync(BUNDLE, 'utf8')}\n})`;
  const cachedData = fs.existsSync(CODE_CACHE) ? fs.readFileSync(CODE_CACHE) : undefined;
  return new vm.Script(source, { filename: BUNDLE.href, cachedData });
}

export function launch(script: Script = compile()): void {
  // Commander asks for child processes, which are slow to load and which the solver never starts.
  const require = (name: string): unknown => (name === 'node:child_process' ? {} : load(name));
  script.runInThisContext()(require, BUNDLE.href);
}
