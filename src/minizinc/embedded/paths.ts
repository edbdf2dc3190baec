// The embedded MiniZinc knows only POSIX paths. On Windows, a drive or a network share becomes a top-level folder.
import hostPath, { type PlatformPath } from 'node:path';

/** The name under which the embedded MiniZinc sees a file of this machine. */
export function toEmbedded(file: string, path: PlatformPath = hostPath): string {
  const absolute = path.resolve(file);
  if (path.sep === '/') return absolute;
  const { root } = path.parse(absolute);
  return `/${root.replace(/\\$/, '')}/${absolute.slice(root.length).replaceAll('\\', '/')}`;
}

/** The file of this machine that a name in a folder stands for. The name of a drive or a share starts afresh. */
export function hostChild(folder: string, name: string, path: PlatformPath = hostPath): string {
  return path.resolve(folder, name + path.sep);
}

/** Turns the paths in one of MiniZinc's messages into ones that this machine can open. */
export function withHostPaths(message: string, path: PlatformPath = hostPath): string {
  return path.sep === '/' ? message : message.replace(/(?<![\w/])\/(?=[A-Za-z]:\/|\\\\)/g, '');
}
