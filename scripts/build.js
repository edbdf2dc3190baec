// Bundles each command into one file: resolving modules one by one would double the start-up time.
import { build } from 'esbuild';
import './build-schema.js';

await build({
  entryPoints: ['src/cli/fzn-tscumul.ts', 'src/cli/tscumul.ts', { in: 'src/cli/threads/worker.ts', out: 'worker' }],
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  external: ['minizinc'],
  // Bundled CommonJS libraries load Node's own modules with `require`.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
});
