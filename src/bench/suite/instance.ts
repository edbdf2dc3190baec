import type { Known } from '../result.js';

/** A file's name in the results, which is the same on every machine, and its path on this one. */
export interface SuiteFile {
  name: string;
  path: string;
}

export interface Instance {
  problem: string;
  /** The name of the data file, or of the model if there is no data. */
  instance: string;
  model: SuiteFile;
  /** What solvers other than tscumul run. Without one, they skip the instance. */
  peerModel?: SuiteFile;
  data?: SuiteFile;
  known?: Known;
}
