// Bundles each command into one file: resolving modules one by one would double the start-up time.
import { build } from 'esbuild';
import { copyFileSync } from 'node:fs';
import { writeNotices } from './build-notices.js';
import './build-schema.js';

const { metafile } = await build({
  entryPoints: [
    'src/cli/fzn-tscumul.ts',
    'src/cli/tscumul.ts',
    { in: 'src/cli/threads/worker.ts', out: 'worker' },
    { in: 'src/plot/plot.ts', out: 'plot' },
  ],
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  external: ['minizinc', './plot.js'],
  entryNames: '[name]',
  // Bundled CommonJS libraries load Node's own modules with `require`.
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  logLevel: 'warning',
  metafile: true,
});

copyFileSync('node_modules/echarts/dist/echarts.min.js', 'dist/echarts.min.js');
writeNotices(Object.keys(metafile.inputs));
