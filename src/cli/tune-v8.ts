import { createRequire } from 'node:module';

/**
 * By default V8 spends most of a second optimising the engine, on threads that compete with the search. These halve
 * that, and the code is as fast. Other versions of V8 have other compilers and flags, and are left alone.
 */
const FLAGS = '--max-inlined-bytecode-size-cumulative=300 --no-turbo-loop-peeling --interrupt-budget=200000';

export function tuneV8(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  (createRequire(import.meta.url)('node:v8') as typeof import('node:v8')).setFlagsFromString(FLAGS);
}
