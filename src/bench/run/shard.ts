import { format, parse } from 'node:path';
import { InputError } from '../../flatzinc/input-error.js';

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** The shard of this task of a Slurm job array, whatever the array's first index and step. */
export function slurmShard(env: NodeJS.ProcessEnv): Shard | undefined {
  if (!env.SLURM_ARRAY_TASK_ID) return undefined;
  const [id, min, max, count] = ['ID', 'MIN', 'MAX', 'COUNT'].map((name) => Number(env[`SLURM_ARRAY_TASK_${name}`]));
  const step = Number(env.SLURM_ARRAY_TASK_STEP ?? 1);
  const index = (id - min) / step + 1;
  if ((max - min) / step + 1 === count && Number.isInteger(index) && index >= 1 && index <= count) {
    return { index, count };
  }
  throw new InputError('SLURM_ARRAY_TASK_ID', 'the job array is not one evenly spaced range; give --shard I/N');
}

/** Dealt like cards, so that every shard gets its part of each problem. */
export function takeShard<Item>(items: Item[], { index, count }: Shard): Item[] {
  return items.filter((_, at) => at % count === index - 1);
}

/** Each shard writes a file of its own: appending to one file is not safe on a network file system. */
export function shardFile(file: string, { index, count }: Shard): string {
  if (count === 1) return file;
  const { dir, name, ext } = parse(file);
  return format({ dir, name: `${name}.${index}-of-${count}`, ext });
}
