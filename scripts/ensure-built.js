// Lets an npm script work alone in a fresh clone: installs what is missing, then builds.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

execSync(existsSync('node_modules/esbuild') ? 'npm run --silent build' : 'npm ci --include=dev', { stdio: 'inherit' });
