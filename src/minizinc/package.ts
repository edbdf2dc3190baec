import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import manifest from '../../package.json' with { type: 'json' };

/** This code runs both from the bundle and, in tests, from its source, which lie at different depths. */
function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) || dirname(folder) === folder ? folder : findRoot(dirname(folder));
}

export const packageRoot: string = findRoot(dirname(fileURLToPath(import.meta.url)));
export const packageVersion: string = manifest.version;
export const portableLibrary: string = join(packageRoot, 'mznlib', 'portable');
