import { statSync } from 'node:fs';
import { InputError } from '../../flatzinc/input-error.js';
import { groupBy } from '../collections.js';
import { onFile } from '../../flatzinc/on-file.js';
import { instanceKey } from '../result.js';
import { readCsvSuite } from './csv.js';
import { readFolderSuite } from './folder.js';
import type { Instance } from './instance.js';

function smallestOfEachProblem(instances: Instance[]): Instance[] {
  const bytes = ({ data, model }: Instance): number => statSync((data ?? model).path).size;
  return groupBy(instances, ({ problem }) => problem).map((family) =>
    family.reduce((smallest, next) => (bytes(next) < bytes(smallest) ? next : smallest)),
  );
}

function haveSameFiles(a: Instance, b: Instance): boolean {
  return a.model.path === b.model.path && a.peerModel?.path === b.peerModel?.path && a.data?.path === b.data?.path;
}

/** The instances of some CSV files and folders, each once. */
export function readSuites(suites: string[], onlySmallest = false): Instance[] {
  const instances = new Map<string, Instance>();
  for (const suite of suites) {
    const isFolder = onFile(suite, () => statSync(suite)).isDirectory();
    const all = isFolder ? readFolderSuite(suite) : readCsvSuite(suite);
    if (all.length === 0) throw new InputError(suite, isFolder ? 'no .mzn model in this folder' : 'no instances');
    for (const next of onlySmallest ? smallestOfEachProblem(all) : all) {
      const earlier = instances.get(instanceKey(next));
      if (!earlier) instances.set(instanceKey(next), next);
      else if (!haveSameFiles(earlier, next)) {
        const cause = `problem ${next.problem} has ${next.instance} twice, with different files; rename one problem`;
        throw new InputError(suite, cause);
      }
    }
  }
  return [...instances.values()];
}
