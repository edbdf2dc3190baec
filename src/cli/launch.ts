import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

const BUNDLE = new URL('./solver.cjs', import.meta.url);
export const CODE_CACHE = new URL('./solver.cache', import.meta.url);

/** The solver's bundle. The build's cache of its bytecode shortens start-up; another version of V8 ignores it. */
export function compile(): Script {
  const source = `(function (require, bundleUrl) {${readFileSync(BUNDLE, 'utf8')}\n})`;
  const cachedData = existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined;
  return new Script(source, { filename: fileURLToPath(BUNDLE), cachedData });
}

export function launch(script: Script = compile()): void {
  script.runInThisContext()(createRequire(BUNDLE), BUNDLE.href);
}
