import { Script } from 'node:vm';

const WORK = 'tscumul.work';
/** The longest timeout that Node takes, in milliseconds. */
const LONGEST = 2 ** 32 - 1;

let script: Script | undefined;

/**
 * Runs work, and cuts it short wherever it stands once the time is up; no `finally` of it runs then. Says whether it
 * ended by itself. Node starts a thread to watch each call, which takes a few tenths of a millisecond.
 */
export function runWithin(milliseconds: number, work: () => void): boolean {
  script ??= new Script(`globalThis[Symbol.for('${WORK}')]()`);
  Object.assign(globalThis, { [Symbol.for(WORK)]: work });
  try {
    script.runInThisContext({ timeout: Math.min(Math.max(1, Math.ceil(milliseconds)), LONGEST), displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  }
}
