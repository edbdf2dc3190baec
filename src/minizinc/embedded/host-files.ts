import { constants, lstatSync, realpathSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { readPlainText } from '../plain-text.js';
import { hostChild, toEmbedded } from './paths.js';
import type { FileNode, FileSystem } from './runtime.js';

/** The embedded MiniZinc has its own of these, which must not mix with those of an installed one. */
const PRIVATE_FOLDERS = ['/usr/share/minizinc', '/proc'];

/**
 * Lets the embedded MiniZinc read this machine's files, each copied in as UTF-8 when first asked for, so that it
 * follows includes by its own rules and names the user's files in its messages. What it writes stays in memory.
 */
export function mirrorHostFiles(fs: FileSystem): void {
  function mirror(folder: FileNode, hostFolder: string): FileNode {
    if (PRIVATE_FOLDERS.includes(fs.getPath(folder))) return folder;
    for (const child of Object.values(folder.contents as Record<string, FileNode>)) {
      if (fs.isDir(child.mode)) mirror(child, hostChild(hostFolder, child.name));
    }
    const inMemory = folder.node_ops;
    folder.node_ops = {
      ...inMemory,
      lookup: (_, name) => copyIn(folder, name, hostChild(hostFolder, name)) ?? inMemory.lookup(folder, name),
    };
    return folder;
  }

  function copyIn(folder: FileNode, name: string, file: string): FileNode | undefined {
    const stats = reachable(file);
    if (!stats) return undefined;
    const { mknod, symlink } = folder.node_ops;
    if (lstatSync(file).isSymbolicLink()) return symlink(folder, name, toEmbedded(realpathSync(file)));
    if (stats.isDirectory()) return mirror(mknod(folder, name, constants.S_IFDIR | 0o777, 0), file);
    if (!stats.isFile()) return undefined;
    const contents = Buffer.from(readPlainText(file));
    return Object.assign(mknod(folder, name, constants.S_IFREG | 0o666, 0), { contents, usedBytes: contents.length });
  }

  mirror(fs.root, sep);
  fs.chdir(toEmbedded('.'));
}

function reachable(file: string): Stats | undefined {
  try {
    return statSync(file);
  } catch {
    return undefined;
  }
}
