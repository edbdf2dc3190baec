import { writeSync } from 'node:fs';
import { waitForPipe } from '../flatzinc/on-file.js';

export const STDOUT = 1;
export const STDERR = 2;

/** Writes all of the text before returning, however slow the reader. False if the reader has gone. */
export function write(descriptor: number, text: string): boolean {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EPIPE' || code === 'EOF' || code === 'ECONNRESET') return false;
      if (code !== 'EAGAIN') throw error;
      waitForPipe();
    }
  }
  return true;
}
