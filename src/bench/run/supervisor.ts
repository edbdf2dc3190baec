import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { createInterface } from 'node:readline';
import { withOwnNames } from '../../minizinc/input-files.js';
import { parseJson } from '../../minizinc/json.js';
import { killProcessTree } from './process-tree.js';

/** A line of MiniZinc's `--json-stream`, with the fields that a benchmark reads. */
export interface Message {
  type?: string;
  status?: string;
  output?: { dzn?: string };
  statistics?: Record<string, unknown>;
  what?: string;
  message?: string;
  location?: { filename: string | null; firstLine: number };
}

export interface Ending {
  seconds: number;
  /** It had to be killed. */
  hung: boolean;
  /** What went wrong otherwise, on one line. */
  error?: string;
}

/** Where and how MiniZinc runs. */
export interface Workplace {
  minizinc: string;
  /** A folder for temporary files, which a killed MiniZinc cannot remove itself. */
  scratch: string;
  /** Kills MiniZinc and makes the call throw. */
  stop: AbortSignal;
}

const MAX_ERROR_LENGTH = 300;

function describeError({ what, message, location }: Message): string {
  // MiniZinc counts the lines of JSON from 0.
  const shift = Number(what === 'JSON parsing error');
  const place = location?.filename ? `${basename(location.filename)}:${location.firstLine + shift}` : undefined;
  return [place, what !== 'error' && what, message].filter(Boolean).join(': ');
}

function oneLine(text: string): string {
  return withOwnNames(text).replace(/\s+/g, ' ').trim().slice(0, MAX_ERROR_LENGTH);
}

/** Runs MiniZinc for at most `killAfter` seconds, and leaves none of its processes behind. */
export async function superviseMiniZinc(
  { minizinc, scratch, stop }: Workplace,
  args: string[],
  killAfter: number,
  onMessage: (message: Message, seconds: number) => void,
): Promise<Ending> {
  stop.throwIfAborted();
  const started = performance.now();
  const elapsed = (): number => Math.round(performance.now() - started) / 1000;
  const child = spawn(minizinc, ['--json-stream', ...args], {
    detached: process.platform !== 'win32',
    env: { ...process.env, TMPDIR: scratch },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const kill = (): void => {
    if (child.pid !== undefined) killProcessTree(child.pid);
  };

  let hung = false;
  let reported: string | undefined;
  let errorStatus = false;
  let log = '';
  createInterface({ input: child.stdout }).on('line', (line) => {
    // Solvers print chatter of their own between the messages.
    const message: Message = parseJson(line) ?? {};
    if (message.type === 'error') reported ??= describeError(message);
    errorStatus ||= message.status === 'ERROR';
    onMessage(message, elapsed());
  });
  child.stderr.setEncoding('utf8').on('data', (text: string) => (log = (log + text).slice(-MAX_ERROR_LENGTH)));
  const watchdog = setTimeout(() => {
    hung = true;
    kill();
  }, killAfter * 1000);
  stop.addEventListener('abort', kill);
  // What a solver leaves running would take processor time from the next one.
  child.on('exit', kill);

  try {
    const [code, signal] = (await once(child, 'close')) as [number | null, string | null];
    stop.throwIfAborted();
    const failed = !hung && (code !== 0 || errorStatus || reported !== undefined);
    const fallback = signal ? `MiniZinc was ended by ${signal}` : 'the solver failed without a message';
    return { seconds: elapsed(), hung, error: failed ? oneLine(reported ?? log) || fallback : undefined };
  } finally {
    clearTimeout(watchdog);
    stop.removeEventListener('abort', kill);
  }
}
