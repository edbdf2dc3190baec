// All of the pictures that the commands run at start-up. The rest is set up only if a page is wanted.
import { renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { onFile } from '../flatzinc/on-file.js';
import { InputError } from '../flatzinc/input-error.js';
import type { Plot } from './plot.js';

/** Writes beside the file and hands that draft on, so that the file itself is never half written. */
function withDraft(file: string, text: string, use?: (draft: string) => void): void {
  const draft = `${file}.${process.pid}.tmp`;
  onFile(file, () => {
    try {
      writeFileSync(draft, text);
      use?.(draft);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}

/** Fails now if writing the page would fail after the search. */
export function checkPageFile(file: string): void {
  // A forgotten file name would otherwise make the model the page.
  if (!/\.html?$/i.test(file)) throw new InputError(file, 'the name of the page for --plot must end in .html');
  withDraft(file, '');
  if (statSync(file, { throwIfNoEntry: false })?.isDirectory()) throw new InputError(file, 'this is a folder');
}

export async function openPlot(file: string): Promise<Plot> {
  checkPageFile(file);
  const { Plot } = await import('./plot.js');
  return new Plot(file, (page) => withDraft(file, page, (draft) => renameSync(draft, file)));
}
