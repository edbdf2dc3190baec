#!/usr/bin/env node
import { existsSync } from 'node:fs';

const bundle = new URL('../dist/tscumul.js', import.meta.url);
if (existsSync(bundle)) {
  await import(bundle.href);
} else {
  console.error('tscumul is not built yet; run "npm ci" in its folder');
  process.exitCode = 1;
}
